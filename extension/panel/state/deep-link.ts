import { NATIVE_HOST_NAME } from '../../../shared/base/identity.ts';
import { type Deferred, deferred } from '../../../shared/base/waiting.ts';
import type { BridgeToPanel, PanelGreeting, PanelToBridge } from '../../../shared/protocol/panel-bridge.ts';
import { type Chunk, HELLO_EVERY_MS, THIS_RELEASE } from '../../../shared/protocol/wire.ts';
import { Store } from './store.ts';

/** A host from before the panel's bridge never answers. */
const ANSWER_TIMEOUT_MS = 10_000;
/** Long enough to spare a working user a second prompt. */
const IDLE_MS = 15 * 60_000;

export type LinkState = Extract<BridgeToPanel, { type: 'link' }>['state'] | 'no bridge';

export interface DeepLinkStatus {
  state: LinkState;
  detail?: string;
  showsGuide: boolean;
  /** The title of the call that starts once the link is open. */
  neededFor?: string;
}

export interface DeepLinkUser {
  inspectedTab(): Promise<Pick<PanelGreeting, 'targetId' | 'product'>>;
  /** Hands over the bridge's messages, which are too large to parse on this thread. */
  useBridge(port: MessagePort): Promise<void>;
  isBusy(): boolean;
}

/** The panel's deep link. Its bridge process lives exactly as long as the native port that is held here. */
export class DeepLink extends Store<DeepLinkStatus> {
  readonly #user: DeepLinkUser;
  #opening?: Promise<boolean>;
  #close?: (state: LinkState) => void;
  #waiter?: Deferred<boolean>;
  /** The user has said no, so only a tool that cannot do without the link asks again. */
  #isDeclined = false;
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(user: DeepLinkUser) {
    super({ state: 'closed', showsGuide: false });
    this.#user = user;
  }

  /** For a tool that also works without the link. */
  async offer(): Promise<boolean> {
    return !this.#isDeclined && this.connect();
  }

  /** Shows the guide until the link is open. False if the user closes it, or the call is dropped. */
  async require(neededFor: string): Promise<boolean> {
    if (this.value.state === 'open') return this.connect();
    this.#waiter = deferred();
    this.patch({ showsGuide: true, neededFor });
    void this.connect();
    return this.#waiter.promise;
  }

  connect(): Promise<boolean> {
    this.#isDeclined = false;
    this.#closeWhenIdle();
    this.#opening ??= this.#user.inspectedTab().then(
      (tab) => this.#open({ type: 'panel', ...THIS_RELEASE, ...tab }),
      () => this.#ended('failed', 'The inspected tab was not found.'),
    );
    return this.#opening;
  }

  disconnect(): void {
    this.#isDeclined = true;
    this.#close?.('closed');
  }

  /** Also stops waiting for the browser's prompt. */
  closeGuide(): void {
    if (this.value.state !== 'open' && this.#close) this.disconnect();
    this.dropWaitingCall();
    this.patch({ showsGuide: false });
  }

  /** The call that waits for the link will not start. */
  dropWaitingCall(): void {
    this.#waiter?.resolve(false);
    this.patch({ neededFor: undefined });
  }

  #open(greeting: PanelGreeting): Promise<boolean> {
    const opened = deferred<boolean>();
    const { port1: toTools, port2 } = new MessageChannel();
    // The polyfill's port does not tell why it closed.
    const native = chrome.runtime.connectNative(NATIVE_HOST_NAME);
    const post = (message: PanelToBridge): void => native.postMessage(message);
    const silence = setTimeout(() => close('other release'), ANSWER_TIMEOUT_MS);
    const greeter = setInterval(() => post(greeting), HELLO_EVERY_MS);
    let hasAnswered = false;
    const stopGreeting = (): void => {
      clearTimeout(silence);
      clearInterval(greeter);
    };
    const close = (state: LinkState, detail?: string): void => {
      if (this.#close !== close) return;
      stopGreeting();
      native.disconnect();
      toTools.onmessage = null;
      toTools.postMessage(undefined);
      opened.resolve(this.#ended(state, detail));
    };
    const ready = async (): Promise<void> => {
      await this.#user.useBridge(port2);
      if (this.#close !== close) return;
      this.patch({ state: 'open', showsGuide: false, neededFor: undefined });
      this.#waiter?.resolve(true);
      opened.resolve(true);
    };
    this.#close = close;
    this.patch({ state: 'starting', detail: undefined });
    toTools.onmessage = ({ data }: MessageEvent<Chunk>) => post({ type: 'panel chunk', ...data });
    native.onMessage.addListener((message: BridgeToPanel) => {
      stopGreeting();
      hasAnswered = true;
      if (message.type === 'chunk') toTools.postMessage(message);
      else if (message.state === 'open') void ready();
      else if (message.state === 'prompting') this.patch({ state: 'prompting', showsGuide: true });
      else if (message.state !== 'starting') close(message.state, message.detail);
    });
    native.onDisconnect.addListener(() => {
      const detail = chrome.runtime.lastError?.message;
      close(hasAnswered ? 'failed' : 'no bridge', detail);
    });
    post(greeting);
    return opened.promise;
  }

  #ended(state: LinkState, detail?: string): false {
    this.#opening = undefined;
    this.#close = undefined;
    this.#isDeclined ||= state === 'refused' || state === 'other release';
    this.patch({ state, detail });
    return false;
  }

  #closeWhenIdle(): void {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(
      () => (this.#user.isBusy() ? this.#closeWhenIdle() : this.#close?.('closed')),
      IDLE_MS,
    );
  }
}
