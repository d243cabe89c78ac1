import type { Slot } from '../../base/slots.ts';
import type { NetworkRequest, RequestDetail } from '../../model/network/request.ts';
import type { RequestChanges, RequestList } from '../../model/network/request-list.ts';
import { withChanges } from '../../protocol/with-changes.ts';
import type { ToolContext } from '../context.ts';
import { openAndCollect } from '../open-and-collect.ts';

/** Where a network tool reads from: the selected tab, or a HAR file. */
export interface RequestSource {
  pageUrl(): Promise<string | undefined>;
  /** Set for a file that holds several page loads. */
  loads?: RequestDetail[][];
  /** Two lists with the same `edition` are equal. A file's has none. */
  list(): Promise<RequestList & { edition?: object }>;
  detail(id: string): Promise<RequestDetail | null>;
}

/** The last read, so that asking again moves only what has changed across the host. */
const LAST_READ: Slot<{ read?: { changes: RequestChanges; recorded: NetworkRequest[] } }> = {
  create: () => ({}),
};

async function readList({ state, browser }: ToolContext): ReturnType<RequestSource['list']> {
  const memory = state.get(LAST_READ);
  const before = memory.read;
  const since = before?.changes;
  // What the page itself tells of early requests can change with no event to show for it.
  const unchanged = since && !since.beforeAttach ? { since, result: { ...since, requests: [] } } : undefined;
  const { result: changes } = await openAndCollect(
    browser,
    'readRequests',
    { known: since?.version },
    unchanged,
  );
  const { requests: changed, ...edition } = changes;
  const kept = before?.changes.version.epoch === edition.version.epoch ? before.recorded : [];
  const recorded = withChanges(kept, changed, (request) => request.id);
  memory.read = { changes, recorded };
  return { ...edition, edition, requests: edition.early.concat(recorded) };
}

export async function openSource(context: ToolContext, file?: string): Promise<RequestSource> {
  if (file === undefined) {
    const { browser } = context;
    return {
      pageUrl: async () => (await browser.page()).info.url,
      list: () => readList(context),
      detail: async (id) => (await openAndCollect(browser, 'requestDetail', { id })).result,
    };
  }
  const { loadHar } = await import('./har/load.ts');
  const { requests, pageUrl, pages } = await loadHar(context, await context.captures.open(file, ['har']));
  return {
    pageUrl: async () => pageUrl,
    loads: pages.length > 1 ? pages.map((page) => page.requests) : undefined,
    list: async () => ({ requests, dropped: 0, cacheDisabled: false, cleared: false }),
    detail: async (id) => requests.find((request) => request.id === id) ?? null,
  };
}
