import type { Counter, Holder } from '../../../shared/model/leak/counters.ts';
import type { CallScope } from '../collector.ts';
import { watchOf } from './growth-watch.ts';
import { functionsWithScopes, searchHolders } from './in-page/holder-search.ts';
import { createObjectReader } from './in-page/object-reader.ts';
import { type Handle, orElse, type PageHeap, withPageHeap } from './page-heap.ts';

const MAX_SCOPES = 1500;
const SCOPE_BATCH = 50;
const SCOPE_BUDGET_MS = 2000;

/** A script cannot see closure variables; the inspector can, one function at a time. */
async function readScopes(heap: PageHeap, reader: Handle): Promise<Handle[]> {
  const functions = await heap.itemsOf(await heap.run(functionsWithScopes, reader, { value: MAX_SCOPES }));
  const deadline = Date.now() + SCOPE_BUDGET_MS;
  const scopes: Handle[] = [];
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
  const { tracked, handles } = watchOf(scope);
  const search = async (heap: PageHeap): Promise<Holder[]> => {
    const reader = await heap.run(createObjectReader, await heap.liveObjects());
    return heap.read(
      searchHolders,
      reader,
      tracked,
      { value: counters },
      ...(await readScopes(heap, reader)),
    );
  };
  return withPageHeap(scope.tab, search, handles).catch(orElse(() => []));
}
