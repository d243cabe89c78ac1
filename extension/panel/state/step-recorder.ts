import { type PenError, toPenError } from '../../../shared/base/pen-error.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import { addStep, type RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import { MAX_STEPS } from '../../../shared/model/page/steps.ts';
import type { Page } from '../../../shared/tools/context.ts';
import type { InspectedPage } from './inspected-page.ts';
import { Store } from './store.ts';

const READ_EVERY_MS = 150;

export interface StepRecording {
  /** Where the steps begin. */
  url: string;
  steps: RecordedStep[];
  phase: 'idle' | 'starting' | 'recording' | 'stopping';
  failure?: PenError;
}

/** What the user did in the inspected page, as steps. They are kept in memory only, until DevTools closes. */
export class StepRecorder extends Store<StepRecording> {
  readonly #page: InspectedPage;
  #ended = Promise.resolve();

  constructor(page: InspectedPage) {
    super({ url: '', steps: [], phase: 'idle' });
    this.#page = page;
  }

  /** Takes the place of the earlier steps. */
  record(): void {
    if (this.value.phase !== 'idle') return;
    this.patch({ phase: 'starting', failure: undefined });
    this.#ended = this.#page
      .use('record steps', (page) => this.#follow(page))
      .catch((error) => this.patch({ failure: toPenError(error) }))
      .finally(() => this.patch({ phase: 'idle' }));
  }

  /** Resolves once the page is left alone. */
  stop(): Promise<void> {
    if (this.value.phase !== 'idle') this.patch({ phase: 'stopping' });
    return this.#ended;
  }

  remove(step: RecordedStep): void {
    this.patch({ steps: this.value.steps.filter((other) => other !== step) });
  }

  async #follow({ collect }: Page): Promise<void> {
    this.patch({ url: await collect.startRecordingSteps(), steps: [] });
    if (this.value.phase === 'starting') this.patch({ phase: 'recording' });
    for (let isLast = false; !isLast; ) {
      await sleep(READ_EVERY_MS);
      isLast = this.value.phase === 'stopping';
      const added = await collect.takeRecordedSteps();
      if (added.length === 0) continue;
      const steps = added.reduce(addStep, this.value.steps);
      this.patch({ steps: steps.slice(0, MAX_STEPS) });
      isLast ||= steps.length > MAX_STEPS;
    }
  }
}
