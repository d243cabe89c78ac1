import type { Protocol } from 'devtools-protocol';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { TabSession } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';

/** One document of the tab, seen from PEN's isolated world. */
export interface Frame {
  session: TabSession;
  id: string;
  contextId: number;
  /** The `<iframe>` that shows it. The main frame has none, nor the fields below. */
  owner?: Handle;
  url?: string;
  /** Tells this document from the frame's earlier and later ones. */
  timeOrigin?: number;
}

/** An element, or without `objectId` the frame's whole document. */
export interface Handle {
  frame: Frame;
  objectId?: string;
}

/** A script of PEN's threw in the page. */
export class InPageError extends Error {}

/** Makes handles on elements of any frame, and releases them together. */
export class Handles {
  readonly #objectGroup = crypto.randomUUID();
  readonly #sessions = new Set<TabSession>();

  constructor(readonly scope: CallScope) {}

  async top(): Promise<Handle> {
    const { tab } = this.scope;
    return { frame: { session: tab, id: tab.mainFrameId, contextId: await tab.isolatedWorld() } };
  }

  /** Runs a self-contained function on the element, or on null for a document. Its arguments and result are JSON. */
  async read<Args extends unknown[], Result>(
    on: Handle,
    script: (element: never, ...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    return (await this.#run(on, script, args, true)).value;
  }

  /** As `read`, for a function that gives elements. What it gives that is no object stays a value. */
  async find<Args extends unknown[]>(
    on: Handle,
    script: (element: never, ...args: Args) => Node | (Node | number)[] | null,
    ...args: Args
  ): Promise<(Handle & { value?: number })[]> {
    const { frame } = on;
    const { objectId, subtype } = await this.#run(on, script, args, false);
    if (!objectId) return [];
    if (subtype !== 'array') return [{ frame, objectId }];
    const { result } = await frame.session.send('Runtime.getProperties', { objectId, ownProperties: true });
    return result
      .filter((item) => item.enumerable)
      .map(({ value }) => ({ frame, objectId: value?.objectId, value: value?.value }));
  }

  /** Undefined if the node has gone. */
  async resolve(frame: Frame, backendNodeId: number): Promise<Handle | undefined> {
    this.#sessions.add(frame.session);
    const node = { backendNodeId, executionContextId: frame.contextId, objectGroup: this.#objectGroup };
    const objectId = (await frame.session.send('DOM.resolveNode', node).catch(() => {}))?.object.objectId;
    return objectId ? { frame, objectId } : undefined;
  }

  async describe({ frame, objectId }: Handle, depth = 0): Promise<Protocol.DOM.Node> {
    return (await frame.session.send('DOM.describeNode', { objectId, depth, pierce: depth !== 0 })).node;
  }

  release(): void {
    for (const session of this.#sessions)
      session.send('Runtime.releaseObjectGroup', { objectGroup: this.#objectGroup }).catch(() => {});
  }

  async #run({ frame, objectId }: Handle, script: unknown, args: unknown[], returnByValue: boolean) {
    if (!returnByValue) this.#sessions.add(frame.session);
    const { result, exceptionDetails } = await frame.session.send('Runtime.callFunctionOn', {
      functionDeclaration: `${script}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
      ...(objectId ? { objectId } : { executionContextId: frame.contextId }),
      arguments: [objectId ? { objectId } : { value: null }, ...args.map((value) => ({ value }))],
      objectGroup: this.#objectGroup,
      returnByValue,
      awaitPromise: true,
    });
    if (!exceptionDetails) return result;
    throw new InPageError(exceptionDetails.exception?.description ?? exceptionDetails.text);
  }
}

/** Handles are held only during `use`: one that was kept would look like the page's own leak. */
export async function withHandles<T>(scope: CallScope, use: (handles: Handles) => Promise<T>): Promise<T> {
  const handles = new Handles(scope);
  try {
    return await use(handles);
  } finally {
    handles.release();
  }
}
