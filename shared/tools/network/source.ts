import type { Slot } from '../../base/slots.ts';
import type { RequestDetail } from '../../model/network/request.ts';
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
const LAST_READ: Slot<{ read?: Pick<RequestChanges, 'version' | 'requests'> }> = { create: () => ({}) };

async function readList({ state, browser }: ToolContext): ReturnType<RequestSource['list']> {
  const memory = state.get(LAST_READ);
  const before = memory.read;
  const { result } = await openAndCollect(browser, 'readRequests', { known: before?.version });
  const { requests: changed, ...edition } = result;
  const kept = before?.version.epoch === edition.version.epoch ? before.requests : [];
  const requests = withChanges(kept, changed, (request) => request.id);
  memory.read = { version: edition.version, requests };
  return { ...edition, edition, requests: edition.early.concat(requests) };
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
  const { loadDetail, loadHar } = await import('./har/load.ts');
  const capture = await context.captures.open(file, ['har']);
  const har = await loadHar(context, capture);
  const { requests, pageUrl, pages } = har;
  return {
    pageUrl: async () => pageUrl,
    loads: pages.length > 1 ? pages.map((page) => page.requests) : undefined,
    list: async () => ({ requests, dropped: 0, cacheDisabled: false, cleared: false }),
    detail: (id) => loadDetail(context, capture, har, id),
  };
}
