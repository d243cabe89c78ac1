import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { PenError, toPenError } from '../../../shared/base/pen-error.ts';
import type { Capture } from '../../../shared/model/captures/capture.ts';
import { Tools } from '../runtime/tools.ts';
import { InspectedPage } from './inspected-page.ts';
import { LiveReadings } from './live-readings.ts';
import { type ToolViewId, VIEW_OF_CAPTURE, type ViewId, viewFor } from './routes.ts';
import { NEEDS_OF_TOOL, type RunRequest, Runs } from './runs.ts';
import { ServiceWorkerLink } from './service-worker-link.ts';
import { StepRecorder } from './step-recorder.ts';
import { Store } from './store.ts';

/** Everything that the panel's views share. */
export class Panel {
  readonly link = new ServiceWorkerLink();
  readonly page = new InspectedPage(this.link);
  readonly tools: Tools = new Tools(this.link, this.page.tabId, () => this.#afterCall());
  readonly deepLink = this.tools.deepLink;
  readonly recorder = new StepRecorder(this.page);
  readonly live = new LiveReadings(this.page, this.link, () => this.tools.busy);
  readonly view = new Store<ViewId>('overview');
  /** Newest first. */
  readonly captures = new Store<Capture[]>([]);
  /** The titles of the tools that the panel can run, by name. */
  readonly runnable = new Store(new Map<string, string>());
  /** The last failure of something that has no view of its own to fail in. */
  readonly failure = new Store<PenError | undefined>(undefined);
  readonly runs: Record<ToolViewId, Runs> = {
    overview: new Runs(this.tools),
    steps: new Runs(this.tools),
    network: new Runs(this.tools),
    cpu: new Runs(this.tools),
    components: new Runs(this.tools),
    trace: new Runs(this.tools),
    memory: new Runs(this.tools),
    experiment: new Runs(this.tools),
  };

  constructor(readonly theme: Store<'light' | 'dark'>) {
    void this.tools.runner.titles().then((titles) => this.runnable.set(titles));
  }

  /** Goes to the view that the tool belongs to, and runs it there. */
  start = async (asked: RunRequest, view = viewFor(asked.tool, this.view.value)): Promise<void> => {
    const request = { ...NEEDS_OF_TOOL[asked.tool], ...asked };
    this.view.set(view);
    this.failure.set(undefined);
    this.deepLink.dropWaitingCall();
    if (request.deepLink === 'required' && !(await this.deepLink.require(request.title))) return;
    // A tool's own input and loads would be recorded as the user's.
    await this.recorder.stop();
    await this.runs[view].start(request);
  };

  attempt = (work: Promise<unknown>): void => {
    this.failure.set(undefined);
    work.catch((error) => this.failure.set(toPenError(error)));
  };

  open(capture: Capture): Promise<void> {
    const request = { tool: 'pen_open', args: { file: capture.id }, title: `Opening ${capture.name}` };
    return this.start(request, VIEW_OF_CAPTURE[capture.kind]);
  }

  /** A file that is no capture does not keep the others from opening. */
  async openFiles(files: File[]): Promise<void> {
    const added = await Promise.allSettled(files.map((file) => this.tools.runner.addFile(file)));
    await this.#listCaptures();
    for (const file of added) if (file.status === 'fulfilled') await this.open(file.value);
    const [first, ...others] = added.flatMap((file, index) =>
      file.status === 'rejected' ? [{ name: files[index].name, error: toPenError(file.reason) }] : [],
    );
    if (!first) return;
    const also = others.length > 0 ? ` Also not opened: ${others.map(({ name }) => name).join(', ')}.` : '';
    throw new PenError(first.error.what + also, first.error.why, first.error.next);
  }

  async removeCapture(id: string): Promise<void> {
    await this.tools.runner.removeCapture(id);
    await this.#listCaptures();
  }

  async #afterCall(): Promise<void> {
    void this.page.refresh();
    await this.#listCaptures();
  }

  async #listCaptures(): Promise<void> {
    this.captures.set(await this.tools.runner.listCaptures());
  }
}

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  const panel = useContext(PanelContext);
  if (!panel) throw new Error('A view was drawn outside the panel.');
  return panel;
}
