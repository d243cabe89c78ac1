import type { RequestList } from '../../network/collectors.ts';
import type { RequestDetail } from '../../network/request.ts';
import type { ToolContext } from '../context.ts';

/** Where a network tool reads from: the selected tab, or a HAR file. */
export interface RequestSource {
  pageUrl?: string;
  /** Set for a file that holds several page loads. */
  loads?: RequestDetail[][];
  list(): Promise<RequestList>;
  detail(id: string): Promise<RequestDetail | null>;
}

export async function openSource(context: ToolContext, file?: string): Promise<RequestSource> {
  if (file === undefined) {
    const { info, collect } = await context.browser.page();
    return {
      pageUrl: info.url,
      list: () => collect.listRequests({}),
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
