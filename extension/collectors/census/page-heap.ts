import type { Protocol } from 'devtools-protocol';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { clip } from '../../../shared/base/units.ts';
import type { HeapUsage } from '../../../shared/model/census/counts.ts';
import type { CdpSession } from '../../../shared/protocol/cdp.ts';
import { type CodeLocation, fromCallFrame } from '../../../shared/report/location.ts';
import { BUILT_INS, nativeBuiltIns } from './in-page/built-ins.ts';

type Argument = Protocol.Runtime.CallArgument;
type RemoteObject = Protocol.Runtime.RemoteObject;
/** A function that runs in the page, and so uses nothing outside itself. */
type Script<Result> = (...args: never[]) => Result;

export interface Handle {
  objectId: string;
}

const callOf = (script: Script<unknown>, args: Argument[]): string =>
  `(${script})(${args.map((_, index) => `a${index}`)})`;

/** One of PEN's scripts threw. The page is as it was. */
class ScriptFailed extends Error {}

function resultOf(reply: Protocol.Runtime.EvaluateResponse): RemoteObject {
  if (!reply.exceptionDetails) return reply.result;
  throw new ScriptFailed(clip(reply.result.description?.split('\n')[0] ?? 'A script threw.', 120));
}

/** Handles on objects in the page's main world. They keep those alive, so each set is released as a whole. */
export class PageHeap {
  readonly #session: CdpSession;
  readonly objectGroup = `pen-heap-${crypto.randomUUID()}`;
  #builtIns?: Promise<string>;

  /** `lasting` is a set that outlives this one, and lends it the built-ins. */
  constructor(session: CdpSession, lasting?: PageHeap) {
    this.#session = session;
    this.#builtIns = lasting ? lasting.#nativeBuiltIns() : undefined;
  }

  #nativeBuiltIns(): Promise<string> {
    const { objectGroup } = this;
    const expression = `(${nativeBuiltIns})(${JSON.stringify(BUILT_INS)})\n//# sourceURL=${PEN_SCRIPT_URL}`;
    this.#builtIns ??= this.#session
      .send('Runtime.evaluate', { expression, objectGroup, silent: true })
      .then((reply) => resultOf(reply).objectId ?? '');
    this.#builtIns.catch(() => {});
    return this.#builtIns;
  }

  /** Runs `body` with the arguments as `a0`, `a1`… A page's own top-level `class Map` does not hide the built-in. */
  async call(body: string, args: Argument[], returnByValue: boolean): Promise<RemoteObject> {
    const parameters = args.map((_, index) => `a${index}`);
    const reply = await this.#session.send('Runtime.callFunctionOn', {
      objectId: await this.#nativeBuiltIns(),
      functionDeclaration: `function (${parameters}) { const { ${BUILT_INS} } = this; ${body}\n}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
      arguments: args,
      objectGroup: this.objectGroup,
      returnByValue,
      silent: true,
    });
    return resultOf(reply);
  }

  /** Gives a handle on the value of an expression. */
  async evaluate(source: string, ...args: Argument[]): Promise<Handle> {
    return { objectId: (await this.call(`return ${source};`, args, false)).objectId ?? '' };
  }

  /** Gives a handle on what a script returns. */
  run(script: Script<unknown>, ...args: Argument[]): Promise<Handle> {
    return this.evaluate(callOf(script, args), ...args);
  }

  async read<Result>(script: Script<Result>, ...args: Argument[]): Promise<Result> {
    return (await this.call(`return ${callOf(script, args)};`, args, true)).value;
  }

  /** Gives a handle for each item of an array. */
  async itemsOf({ objectId }: Handle): Promise<RemoteObject[]> {
    const { result } = await this.#session.send('Runtime.getProperties', { objectId, ownProperties: true });
    return result.flatMap(({ name, value }) => (/^\d+$/.test(name) && value ? [value] : []));
  }

  /** Collects all garbage, as the query does before it looks, and gives the heirs of a prototype. */
  async query({ objectId: prototypeObjectId }: Handle): Promise<Handle> {
    const { objectGroup } = this;
    const { objects } = await this.#session.send('Runtime.queryObjects', { prototypeObjectId, objectGroup });
    return { objectId: objects.objectId ?? '' };
  }

  /** Every live object of the document that inherits from `Object.prototype`. */
  async liveObjects(): Promise<Handle> {
    return this.query(await this.evaluate('Reflect.getPrototypeOf({})'));
  }

  async inspectFunction(objectId: string): Promise<{ location?: CodeLocation; scopesId?: string }> {
    const reply = await this.#session.send('Runtime.getProperties', { objectId, ownProperties: true });
    const internal = (name: string) => reply.internalProperties?.find((each) => each.name === name)?.value;
    const start = internal('[[FunctionLocation]]')?.value;
    const functionName = reply.result.find(({ name }) => name === 'name')?.value?.value;
    return {
      location: start && fromCallFrame({ ...start, functionName }),
      scopesId: internal('[[Scopes]]')?.objectId,
    };
  }

  /** Does nothing if the document has gone, and its handles with it. */
  async release(): Promise<void> {
    await this.#session.send('Runtime.releaseObjectGroup', { objectGroup: this.objectGroup }).catch(() => {});
  }
}

export async function withPageHeap<Result>(
  session: CdpSession,
  work: (heap: PageHeap) => Promise<Result>,
  lasting?: PageHeap,
): Promise<Result> {
  const heap = new PageHeap(session, lasting);
  try {
    return await work(heap);
  } finally {
    await heap.release();
  }
}

export async function heapUsage(session: CdpSession): Promise<HeapUsage> {
  const usage = await session.send('Runtime.getHeapUsage');
  return {
    usedBytes: usage.usedSize,
    bufferBytes: usage.backingStorageSize,
    domBytes: usage.embedderHeapUsedSize,
  };
}

/** Gives `fallback` if a script of PEN's throws. Any other failure, such as a closed tab, stays one. */
export const orElse =
  <Fallback>(fallback: (why: string) => Fallback) =>
  (error: unknown): Fallback => {
    if (error instanceof ScriptFailed) return fallback(error.message);
    throw error;
  };
