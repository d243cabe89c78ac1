import { PenError } from '../base/pen-error.ts';
import { clip } from '../base/units.ts';
import { abortable } from '../base/waiting.ts';
import { type Collectors, LEAVE_NOTHING, type Remote } from '../protocol/collectors.ts';
import type {
  BrowserInfo,
  CallOutcome,
  CallStart,
  ExtensionApi,
  LockName,
  Opened,
  PageChoice,
  Question,
} from '../protocol/extension-api.ts';
import { methodsOf } from '../protocol/rpc.ts';
import type { BrowserCall, Page } from './context.ts';

const MAX_ARGUMENT_CHARS = 4000;

/** The worker only shows the arguments to the user. */
function forFeed(start: CallStart): CallStart {
  const json = JSON.stringify(start.args);
  return json.length > MAX_ARGUMENT_CHARS
    ? { ...start, args: { shortened: clip(json, MAX_ARGUMENT_CHARS) } }
    : start;
}

/** A client's side of one call in one browser. The service worker hears of it on first use. */
export class ExtensionCall implements BrowserCall {
  #begun?: Promise<unknown>;
  #page?: Promise<Page>;
  #keepLock = false;
  #ended = false;
  /** It may have taken a lock or changed the tab. */
  #mustUndo = false;

  constructor(
    private readonly link: { api: Remote<ExtensionApi>; info: BrowserInfo },
    private readonly start: CallStart,
    private readonly signal: AbortSignal,
    private readonly choice: PageChoice,
  ) {}

  page(): Promise<Page> {
    return this.#page ?? this.switchTo(this.choice);
  }

  /** Moves the call to another tab. */
  switchTo(choice: PageChoice, first?: Question): Promise<Page> {
    this.#page = this.#open(choice, first);
    return this.#page;
  }

  closePage(targetId: string): Promise<void> {
    return this.#ask((api) => api.closePage(this.start.id, targetId));
  }

  lock(name: LockName): Promise<void> {
    this.#mustUndo = true;
    return this.#ask((api) => api.lock(this.start.id, name));
  }

  keepLock(): void {
    this.#keepLock = true;
  }

  checkAccess(url: string): Promise<void> {
    return this.#ask((api) => api.checkAccess(url));
  }

  /** Never rejects: a worker that is gone has ended the call itself. */
  async end(): Promise<void> {
    this.#ended = true;
    if (!this.#begun) return;
    const keepLock = this.#keepLock && !this.signal.aborted;
    const ended = this.link.api.endCall(this.start.id, { keepLock }).catch(() => {});
    if (this.#mustUndo) await ended;
  }

  report(outcome: CallOutcome): void {
    if (this.#begun) this.link.api.reportCall(this.start.id, outcome).catch(() => {});
  }

  async #open(choice: PageChoice, first?: Question): Promise<Page> {
    const { id } = this.start;
    let opened = first && (await this.#beginWith(choice, first));
    const info = opened?.info ?? (await this.#ask((api) => api.openPage(id, choice)));
    const collect = methodsOf<Collectors>(async (name, [request]) => {
      // The first question, known by its very request, was answered with the opening.
      if (opened && name === first?.collector && request === first.request) {
        const { result, failure } = opened;
        opened = undefined;
        if (failure) throw new PenError(failure.what, failure.why, failure.next);
        return result;
      }
      this.#mustUndo ||= !LEAVE_NOTHING.has(name);
      return this.#ask((api) => api.collect(id, name, request));
    });
    return { info, browser: this.link.info, collect };
  }

  async #beginWith(choice: PageChoice, first: Question): Promise<Opened | undefined> {
    this.signal.throwIfAborted();
    if (this.#begun || this.#ended) return undefined;
    this.#mustUndo ||= !LEAVE_NOTHING.has(first.collector);
    const opened = this.link.api.beginCall(forFeed(this.start), { choice, ...first });
    // The call can go on after a tab has failed it.
    this.#begun = opened.catch(() => {});
    return abortable(opened, this.signal);
  }

  /** Messages keep their order, so the first request need not wait for `beginCall` to be answered. */
  async #ask<T>(request: (api: Remote<ExtensionApi>) => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    if (!this.#ended) this.#begun ??= this.link.api.beginCall(forFeed(this.start));
    const [, result] = await abortable(Promise.all([this.#begun, request(this.link.api)]), this.signal);
    return result;
  }
}
