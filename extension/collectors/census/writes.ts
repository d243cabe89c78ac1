import type { Slot } from '../../../shared/base/slots.ts';
import type { Observation } from '../../../shared/model/leak/counters.ts';
import type { WriteRequest } from '../../../shared/protocol/collectors/leak.ts';
import type { CallScope } from '../collector.ts';
import { installHooks, watchOf } from './growth-watch.ts';
import { componentsOf } from './in-page/components.ts';
import { watchDocumentWrites } from './in-page/document-writes.ts';
import { createObjectReader } from './in-page/object-reader.ts';
import { watchObjectWrites } from './in-page/object-writes.ts';
import { createWriteLog, type WriteLog } from './in-page/write-log.ts';
import { type Handle, PageHeap } from './page-heap.ts';
import { parseStack } from './resources.ts';

/** The log keeps what it has noted alive, so its handles go before the next count. */
const WRITES: Slot<{ current?: { heap: PageHeap; log: Handle; constructions: boolean } }> = {
  create: () => ({}),
};

/** A watch that fails costs the hunt its source lines and nothing else, so none of these throws. */
export async function watchWrites(scope: CallScope, request: WriteRequest): Promise<void> {
  const { counters, constructions } = request;
  const { handles, tracked } = watchOf(scope);
  const heap = new PageHeap(scope.tab, handles);
  scope.onCallEnd(() => heap.release());
  const start = async (): Promise<void> => {
    const reader = await heap.run(createObjectReader, { value: [] });
    const log = await heap.run(createWriteLog, reader, await installHooks(scope, heap), {
      value: counters.length,
    });
    scope.state.get(WRITES).current = { heap, log, constructions };
    await heap.read(watchObjectWrites, reader, log, tracked, { value: request });
    await heap.read(
      watchDocumentWrites,
      reader,
      log,
      { value: counters },
      await heap.evaluate(`(${componentsOf})`),
    );
  };
  await start().catch(() => {});
}

export async function pauseWrites({ state }: CallScope): Promise<void> {
  const { current } = state.get(WRITES);
  await current?.heap.read((log: WriteLog) => log.pause(), current.log).catch(() => {});
}

async function observationsOf(heap: PageHeap, log: Handle, constructions: boolean): Promise<Observation[]> {
  await heap.read((each: WriteLog) => each.hooks.stop(), log);
  // Which of the objects that were made have stayed shows only after a collection.
  if (constructions) await heap.query(await heap.evaluate('({})'));
  const raw = await heap.read((each: WriteLog) => each.read(), log);
  const functions = await heap.itemsOf(await heap.run((each: WriteLog) => each.functions(), log));
  const locations = await Promise.all(
    functions.map(async ({ objectId = '' }) => (await heap.inspectFunction(objectId)).location),
  );
  return raw.map(({ stack, value, callback = -1, components, varying, definition = -1, teardown }) => ({
    definition: locations[definition],
    teardown,
    write:
      stack === undefined
        ? undefined
        : {
            stack: parseStack(stack),
            value: value && { ...value, callback: locations[callback] },
            components: components?.flatMap((index) => locations[index] ?? []),
            varying,
          },
  }));
}

export async function readWrites({ state }: CallScope): Promise<Observation[]> {
  const { current } = state.get(WRITES);
  if (!current) return [];
  state.get(WRITES).current = undefined;
  const observations = await observationsOf(current.heap, current.log, current.constructions).catch(() => []);
  await current.heap.release();
  return observations;
}
