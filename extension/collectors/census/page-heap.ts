import type { Protocol } from 'devtools-protocol';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { PenError } from '../../../shared/base/pen-error.ts';
import type { HeapUsage } from '../../../shared/model/census/counts.ts';
import type { CdpSession } from '../../../shared/protocol/cdp.ts';
import { type CodeLocation, fromCallFrame } from '../../../shared/report/location.ts';
import { createLens, type Lens } from './in-page/lens.ts';

type Argument = Protocol.Runtime.CallArgument;
type RemoteObject = Protocol.Runtime.RemoteObject;
type LensScript<Result> = (lens: Lens, ...args: never[]) => Result;

/** A page's own top-level `class Map` hides the built-in from any script, but leaves the global's property. */
const BUILT_INS = 'const { Array, Function, Map, Object, Reflect, Set, WeakMap } = globalThis;';

export function resultOf(reply: Protocol.Runtime.EvaluateResponse): RemoteObject {
  if (!reply.exceptionDetails) return reply.result;
  throw new PenError(
    "The page's objects could not be counted.",
    `The page may have replaced a built-in: ${reply.result.description?.split('\n')[0]}`,
    'Use the deep link, whose heap snapshots need no script in the page.',
  );
}

/** Handles on objects in the page's main world. They keep those alive, so each set is released as a whole. */
export class PageHeap {
  readonly #session: CdpSession;
  readonly objectGroup = `pen-heap-${crypto.randomUUID()}`;

  constructor(session: CdpSession) {
    this.#session = session;
  }

  async evaluate(source: string): Promise<string> {
    const expression = `{ ${BUILT_INS} (${source}) }\n//# sourceURL=${PEN_SCRIPT_URL}`;
    const { objectGroup } = this;
    const reply = await this.#session.send('Runtime.evaluate', { expression, objectGroup, silent: true });
    return resultOf(reply).objectId ?? '';
  }

  /** Runs `body` with the object as `this` and the arguments as `args`. */
  async call(
    objectId: string,
    body: string,
    args: Argument[],
    returnByValue: boolean,
  ): Promise<RemoteObject> {
    const reply = await this.#session.send('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: `function (...args) { ${BUILT_INS} ${body}\n}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
      arguments: args,
      objectGroup: this.objectGroup,
      returnByValue,
      silent: true,
    });
    return resultOf(reply);
  }

  /** Collects all garbage, as the query does before it looks, and gives the heirs of a prototype. */
  async query(prototypeObjectId: string): Promise<string> {
    const { objectGroup } = this;
    const { objects } = await this.#session.send('Runtime.queryObjects', { prototypeObjectId, objectGroup });
    return objects.objectId ?? '';
  }

  /** Every live object of the document that inherits from `Object.prototype`. */
  async liveObjects(): Promise<string> {
    return this.query(await this.evaluate('Reflect.getPrototypeOf({})'));
  }

  async lens(objectsId: string): Promise<string> {
    return (await this.call(objectsId, `return (${createLens})(this);`, [], false)).objectId ?? '';
  }

  async read<Result>(lensId: string, script: LensScript<Result>, ...args: Argument[]): Promise<Result> {
    return (await this.call(lensId, `return (${script})(this, ...args);`, args, true)).value;
  }

  /** Runs a script that returns an array, and gives a handle for each object in it. */
  async handles(lensId: string, script: LensScript<unknown[]>, ...args: Argument[]): Promise<RemoteObject[]> {
    const { objectId = '' } = await this.call(lensId, `return (${script})(this, ...args);`, args, false);
    const { result } = await this.#session.send('Runtime.getProperties', { objectId, ownProperties: true });
    return result.flatMap(({ name, value }) => (/^\d+$/.test(name) && value ? [value] : []));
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
): Promise<Result> {
  const heap = new PageHeap(session);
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
