import type { Protocol } from 'devtools-protocol';
import { PEN_SCRIPT_URL } from '../../shared/base/identity.ts';
import { Slots } from '../../shared/base/slots.ts';
import { deferred, within } from '../../shared/base/waiting.ts';
import type { Unsubscribe } from '../../shared/protocol/cdp.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';
import type { Recorder } from '../collectors/collector.ts';
import { DebuggerSession } from './debugger-session.ts';
import { openIsolatedWorld } from './isolated-world.ts';
import type { Dialog, Popup, Tab, TabSession } from './tab.ts';

type Prepare = (session: TabSession) => Promise<void>;

/** A worker or frame is held back no longer than this: some answer commands only once they run. */
const PREPARE_TIMEOUT_MS = 500;
const END_TIMEOUT_MS = 10_000;

export class AttachedTab extends DebuggerSession implements Tab {
  readonly state = new Slots();
  readonly mainFrameId: string;
  /** Resolves once the page has answered the first commands, which a hung page never does. */
  ready: Promise<unknown> = Promise.resolve();
  isReady = false;
  dialog?: Dialog;
  crashed = false;
  /** PEN itself is ending the page's process. */
  ending = false;
  navigating = false;
  restored = false;
  /** Why the main frame's last request for a document failed. */
  loadFailure?: { url: string; reason: string };
  /** The document is the browser's own, in place of one that did not load. */
  showsErrorPage = false;
  holds = 0;
  readonly popupOpened = new Listeners<Popup>();
  /** A hold ended. */
  readonly released = new Listeners();
  readonly #children = new Map<string, DebuggerSession>();
  readonly #preparers = new Set<Prepare>();
  readonly #sessionGone = new Listeners<TabSession>();
  readonly #newDocument = new Listeners<{ url: string; loaderId: string }>();
  #world?: Promise<number>;
  #dialogHolder?: AttachedTab;

  constructor(tabId: number, targetId: string, url: string) {
    super(tabId, 'page', '', targetId, url);
    this.mainFrameId = targetId;
  }

  start(recorders: Recorder[]): void {
    this.#followPage();
    const enabled = [this.send('Inspector.enable'), this.send('Page.enable')];
    const recording = Promise.allSettled(recorders.map((record) => record(this)));
    this.ready = recording.then(() => Promise.allSettled([...enabled, ...this.#enable(this)]));
    void this.ready.then(() => {
      this.isReady = true;
    });
    for (const command of enabled) command.catch(() => {});
  }

  dispatch(sessionId: string | undefined, event: string, params: unknown): void {
    (sessionId ? this.#children.get(sessionId) : this)?.emit(event, params);
  }

  sessions(): TabSession[] {
    return [this, ...this.#children.values()];
  }

  async eachSession(prepare: Prepare): Promise<Unsubscribe> {
    this.#preparers.add(prepare);
    const children = Promise.allSettled([...this.#children.values()].map(prepare));
    try {
      await Promise.all([prepare(this), within(4 * PREPARE_TIMEOUT_MS, children, () => {})]);
    } catch (error) {
      this.#preparers.delete(prepare);
      throw error;
    }
    return () => this.#preparers.delete(prepare);
  }

  onSessionGone(listener: (session: TabSession) => void): Unsubscribe {
    return this.#sessionGone.add(listener);
  }

  onNewDocument(listener: (document: { url: string; loaderId: string }) => void): Unsubscribe {
    return this.#newDocument.add(listener);
  }

  onPopup(listener: (popup: Popup) => void): Unsubscribe {
    return this.popupOpened.add(listener);
  }

  /** A popup mostly shares its opener's process, so its dialog stops both. It counts as a dialog of both. */
  shareDialogsOf(popup: AttachedTab): void {
    popup.on('Page.javascriptDialogOpening', (event) => {
      if (this.dialog) return;
      this.#dialogHolder = popup;
      this.emit('Page.javascriptDialogOpening', event);
    });
    popup.on('Page.javascriptDialogClosed', (event) => {
      if (this.#dialogHolder === popup) this.emit('Page.javascriptDialogClosed', event);
    });
  }

  answerDialog(answer: { accept: boolean; promptText?: string }): Promise<void> {
    return this.#dialogHolder?.answerDialog(answer) ?? this.send('Page.handleJavaScriptDialog', answer);
  }

  isolatedWorld(): Promise<number> {
    this.#world ??= openIsolatedWorld(this, this.mainFrameId).catch((error) => {
      this.#world = undefined;
      throw error;
    });
    return this.#world;
  }

  async inPage<Args extends unknown[], Result>(
    script: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const run = async (): Promise<Protocol.Runtime.CallFunctionOnResponse> =>
      this.send('Runtime.callFunctionOn', {
        functionDeclaration: `${script}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
        executionContextId: await this.isolatedWorld(),
        arguments: args.map((value) => ({ value })),
        returnByValue: true,
        awaitPromise: true,
      });
    const { result, exceptionDetails } = await run().catch((error: Error) => {
      // The document was replaced before its event reached us. The script has not run, so it can run in the new one.
      if (!error.message.includes('Cannot find context')) throw error;
      this.#world = undefined;
      return run();
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }

  async ping(): Promise<void> {
    // Answered by the page's main thread, without running any script there.
    await this.send('Page.getFrameTree').catch(() => {});
  }

  async endProcess(): Promise<void> {
    const crash = deferred();
    const stopListening = this.on('Inspector.targetCrashed', () => crash.resolve());
    this.ending = true;
    // The command is never answered.
    this.send('Page.crash').catch(() => crash.resolve());
    await within(END_TIMEOUT_MS, crash.promise, () => {});
    this.ending = false;
    stopListening();
  }

  hold(): Unsubscribe {
    let held = true;
    this.holds++;
    return () => {
      if (!held) return;
      held = false;
      this.holds--;
      this.released.emit();
    };
  }

  #followPage(): void {
    this.on('Page.frameNavigated', ({ frame, type }) => {
      if (frame.parentId) return;
      this.restored = type === 'BackForwardCacheRestore';
      this.url = frame.unreachableUrl ?? frame.url + (frame.urlFragment ?? '');
      this.#world = undefined;
      this.showsErrorPage = frame.unreachableUrl !== undefined;
      if (!this.showsErrorPage) this.loadFailure = undefined;
      this.crashed = false;
      this.navigating = false;
      this.#newDocument.emit({ url: this.url, loaderId: frame.loaderId });
    });
    let asked: { requestId: string; url: string } | undefined;
    this.on('Network.requestWillBeSent', ({ type, frameId, requestId, request }) => {
      if (type !== 'Document' || frameId !== this.mainFrameId) return;
      this.navigating = true;
      this.loadFailure = undefined;
      asked = { requestId, url: request.url };
    });
    this.on('Network.loadingFailed', ({ requestId, canceled, errorText }) => {
      if (requestId === asked?.requestId && !canceled)
        this.loadFailure = { url: asked.url, reason: errorText };
    });
    this.on('Network.responseReceived', ({ type, frameId }) => {
      if (type === 'Document' && frameId === this.mainFrameId) this.navigating = false;
    });
    this.on('Page.frameStoppedLoading', ({ frameId }) => {
      if (frameId === this.mainFrameId) this.navigating = false;
    });
    this.on('Page.navigatedWithinDocument', ({ frameId, url }) => {
      if (frameId === this.mainFrameId) this.url = url;
    });
    this.on('Page.javascriptDialogOpening', ({ type, message }) => {
      this.dialog = { type, message, isInPopup: this.#dialogHolder !== undefined };
    });
    this.on('Page.javascriptDialogClosed', () => {
      this.dialog = undefined;
      this.#dialogHolder = undefined;
    });
    this.on('Inspector.targetCrashed', () => {
      this.crashed = true;
    });
    this.on('Inspector.targetReloadedAfterCrash', () => {
      this.crashed = false;
    });
  }

  #enable(session: DebuggerSession): Promise<unknown>[] {
    session.on('Target.attachedToTarget', (event) => void this.#adopt(event));
    session.on('Target.detachedFromTarget', ({ sessionId }) => {
      const child = this.#children.get(sessionId);
      this.#children.delete(sessionId);
      if (child) this.#sessionGone.emit(child);
    });
    return [
      session.send('Runtime.enable'),
      session.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: true, flatten: true }),
    ];
  }

  async #adopt({ sessionId, targetInfo }: Protocol.Target.AttachedToTargetEvent): Promise<void> {
    const kind = targetInfo.type === 'iframe' ? 'iframe' : 'worker';
    const child = new DebuggerSession(this.tabId, kind, sessionId, targetInfo.targetId, targetInfo.url);
    this.#children.set(sessionId, child);
    child.on('Page.frameNavigated', ({ frame }) => {
      if (frame.id === child.targetId) child.url = frame.url;
    });
    const prepared = [...this.#preparers].map(async (prepare) => prepare(child));
    const frames = kind === 'iframe' ? [child.send('Page.enable')] : [];
    await within(
      PREPARE_TIMEOUT_MS,
      Promise.allSettled([...prepared, ...frames, ...this.#enable(child)]),
      () => {},
    );
    await child.send('Runtime.runIfWaitingForDebugger').catch(() => {});
  }
}
