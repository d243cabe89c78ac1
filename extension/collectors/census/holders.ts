import type { Counter, Holder } from '../../../shared/model/leak/counters.ts';
import type { CodeLocation } from '../../../shared/report/location.ts';
import type { CallScope } from '../collector.ts';
import { watchOf } from './growth-watch.ts';
import { definitionsOf, functionsWithScopes, searchHolders } from './in-page/holder-search.ts';
import { searchWriter } from './in-page/writer-search.ts';
import { type PageHeap, withPageHeap } from './page-heap.ts';

const MAX_SCOPES = 1500;
const SCOPE_BATCH = 50;
const SCOPE_BUDGET_MS = 2500;

/** A script cannot see closure variables; the inspector can, one function at a time. */
async function readScopes(heap: PageHeap, lens: string): Promise<{ objectId: string }[]> {
  const functions = await heap.handles(lens, functionsWithScopes, { value: MAX_SCOPES });
  const deadline = Date.now() + SCOPE_BUDGET_MS;
  const scopes: { objectId: string }[] = [];
  for (let start = 0; start < functions.length && Date.now() < deadline; start += SCOPE_BATCH) {
    const batch = functions.slice(start, start + SCOPE_BATCH);
    for (const { scopesId } of await Promise.all(batch.map((fn) => heap.inspectFunction(fn.objectId ?? ''))))
      if (scopesId) scopes.push({ objectId: scopesId });
  }
  return scopes;
}

export function findHolders(
  scope: CallScope,
  { counters }: { counters: Pick<Counter, 'kind' | 'key'>[] },
): Promise<Holder[]> {
  const tracked = { objectId: watchOf(scope).trackedId };
  return withPageHeap(scope.tab, async (heap) => {
    const lens = await heap.lens(await heap.liveObjects());
    const wanted = { value: counters };
    const holders = await heap.read(lens, searchHolders, tracked, wanted, ...(await readScopes(heap, lens)));
    const definitions = await heap.handles(lens, definitionsOf, wanted);
    return Promise.all(
      definitions.map(async ({ objectId }, index) => ({
        ...holders[index],
        location: objectId ? (await heap.inspectFunction(objectId)).location : undefined,
      })),
    );
  });
}

function advance(start: CodeLocation, text: string): CodeLocation {
  const lines = text.split('\n');
  const lastLength = lines[lines.length - 1].length;
  const column = lines.length > 1 ? lastLength + 1 : (start.column ?? 1) + lastLength;
  return { ...start, line: (start.line ?? 1) + lines.length - 1, column };
}

export function findWriters(
  { tab }: CallScope,
  { names }: { names: string[] },
): Promise<(CodeLocation | null)[]> {
  return withPageHeap(tab, async (heap) => {
    const lens = await heap.lens(await heap.liveObjects());
    return Promise.all(
      names.map(async (name) => {
        const [fn, before] = await heap.handles(lens, searchWriter, { value: name });
        const start = fn?.objectId && (await heap.inspectFunction(fn.objectId)).location;
        return start ? advance(start, before.value) : null;
      }),
    );
  });
}
