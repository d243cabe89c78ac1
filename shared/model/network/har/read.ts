import { groupBy } from '../../../base/collections.ts';
import { messageOf, PenError } from '../../../base/pen-error.ts';
import type { RequestDetail } from '../request.ts';
import { attachmentsOf, readEntry } from './read-entry.ts';
import { entrySchema, harSchema } from './schema.ts';

export interface HarPage {
  title: string;
  domContentLoadedMs?: number;
  loadMs?: number;
  requests: RequestDetail[];
}

export interface Har {
  /** `WebInspector 537.36`. */
  creator: string;
  pageUrl?: string;
  /** Those that have requests. */
  pages: HarPage[];
  /** In the order they started. An ID holds the entry's place in the file: `r1` is the first. */
  requests: RequestDetail[];
  /** The requests whose bodies were saved as files of their own. */
  attached: Map<RequestDetail, ReturnType<typeof attachmentsOf>>;
  /** Entries without a URL or a start time that can be read. */
  unreadable: number;
}

const EXPORT_AGAIN = "Export it again from the browser's Network panel.";

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new PenError(
      `${name} is not valid JSON.`,
      `It may have been cut short or edited: ${messageOf(error)}`,
      EXPORT_AGAIN,
    );
  }
}

export function readHar(text: string, name: string): Har {
  const parsed = harSchema.safeParse(parseJson(text, name));
  if (!parsed.success)
    throw new PenError(`${name} is not a HAR file.`, 'It has no log.entries list.', EXPORT_AGAIN);
  const { creator, pages, entries } = parsed.data.log;
  const read = entries
    .flatMap((raw, index) => {
      const entry = entrySchema.safeParse(raw).data;
      return entry
        ? [
            {
              page: entry.pageref ?? '',
              attached: attachmentsOf(entry),
              request: readEntry(entry, `r${index + 1}`, creator?.name ?? ''),
            },
          ]
        : [];
    })
    .sort((a, b) => a.request.startedAt - b.request.startedAt);
  if (read.length === 0 && entries.length > 0) {
    throw new PenError(
      `No entry of ${name} can be read.`,
      'Each needs request.url and an ISO 8601 startedDateTime.',
      EXPORT_AGAIN,
    );
  }
  const requests = read.map(({ request }) => request);
  // Safari counts a page's timings from when its inspector began to record, which the file does not give.
  const timesPages = !creator?.name?.startsWith('WebKit');
  const byPage = groupBy(read, ({ page }) => page);
  return {
    creator: creator?.name ? `${creator.name} ${creator.version ?? ''}`.trim() : 'an unknown tool',
    pageUrl: (
      requests.find((request) => request.resourceType === 'document' && !request.redirectUrl) ?? requests[0]
    )?.url,
    pages: pages.flatMap(({ id = '', title, pageTimings }) => {
      const own = byPage.get(id)?.map(({ request }) => request);
      const times = {
        domContentLoadedMs: pageTimings?.onContentLoad || undefined,
        loadMs: pageTimings?.onLoad || undefined,
      };
      return own ? [{ title: title || own[0].url, ...(timesPages && times), requests: own }] : [];
    }),
    requests,
    attached: new Map(
      read.flatMap(({ request, attached }) =>
        attached.posted || attached.response ? [[request, attached]] : [],
      ),
    ),
    unreadable: entries.length - read.length,
  };
}
