import type { RequestChanges, RequestList } from '../../network/collectors.ts';
import type { RequestDetail } from '../../network/request.ts';
import type { Slot } from '../../slots.ts';
import type { Page, ToolContext } from '../context.ts';

/** Where a network tool reads from: the selected tab, or a HAR file. */
export interface RequestSource {
  pageUrl?: string;
  /** Set for a file that holds several page loads. */
  loads?: RequestDetail[][];
  list(): Promise<RequestList>;
  detail(id: string): Promise<RequestDetail | null>;
}

/** The last read, so that asking again moves only what has changed across the host. */
const LAST_READ: Slot<{ read?: RequestChanges }> = { create: () => ({}) };

async function readList({ state }: ToolContext, collect: Page['collect']): Promise<RequestList> {
  const memory = state.get(LAST_READ);
  const before = memory.read;
  const changes = await collect.readRequests({ known: before?.version });
  const kept = before?.version.epoch === changes.version.epoch ? before.requests : [];
  const requests = [
    ...new Map([...kept, ...changes.requests].map((request) => [request.id, request])).values(),
  ];
  memory.read = { ...changes, requests };
  return { ...changes, requests: [...changes.early, ...requests] };
}

export async function openSource(context: ToolContext, file?: string): Promise<RequestSource> {
  if (file === undefined) {
    const { info, collect } = await context.browser.page();
    return {
      pageUrl: info.url,
      list: () => readList(context, collect),
      detail: (id) => collect.requestDetail({ id }),
    };
  }
  const { loadHar } = await import('../../network/har/load.ts');
  const { requests, pageUrl, pages } = await loadHar(context, await context.captures.open(file, ['har']));
  return {
    pageUrl,
    loads: pages.length > 1 ? pages.map((page) => page.requests) : undefined,
    list: async () => ({ requests, dropped: 0, cacheDisabled: false, cleared: false }),
    detail: async (id) => requests.find((request) => request.id === id) ?? null,
  };
}
