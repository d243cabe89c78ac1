import { z } from 'zod';
import { describeRequest } from '../../analysis/network/request-report.ts';
import { PenError } from '../../base/pen-error.ts';
import { count } from '../../base/units.ts';
import { decodedUrl, matchesRequest } from '../../model/network/select.ts';
import { mapLocations } from '../sources/map-locations.ts';
import { defineTool } from '../tool.ts';
import { openSource, type RequestSource } from './source.ts';

const LIST_THEM = 'Call pen_network_waterfall for the requests and their IDs.';
const OTHERS_NAMED = 8;

/** The latest match. One that ends as the pattern does goes before one that only contains it, as does any before a preflight. */
async function findByUrl(source: RequestSource, pattern: string): Promise<{ id: string; notes: string[] }> {
  const matches = (await source.list()).requests.filter((request) => matchesRequest(request, pattern));
  const proper = matches.filter((request) => request.resourceType !== 'preflight');
  const ending = decodedUrl(pattern);
  const chosen =
    proper.findLast(
      ({ url, operation }) => decodedUrl(url).endsWith(ending) || operation?.endsWith(ending),
    ) ??
    proper.at(-1) ??
    matches.at(-1);
  if (!chosen) {
    throw new PenError(
      `No request matches "${pattern}".`,
      'urlPattern is part of a URL, with * for anything; only this load is searched.',
      LIST_THEM,
    );
  }
  const others = matches.filter((request) => request !== chosen).map((request) => request.id);
  const named = `${others.length > OTHERS_NAMED ? '… ' : ''}${others.slice(-OTHERS_NAMED).join(', ')}`;
  return {
    id: chosen.id,
    notes: others.length > 0 ? [`${count(matches.length)} requests match. The others: ${named}.`] : [],
  };
}

export const networkRequest = defineTool({
  name: 'pen_network_request',
  title: 'Request details',
  description: 'One request: phases, headers, initiator, body, WebSocket or event-stream frames.',
  details: 'The body is stored whole: query a JSON one with `jq` in pen_output.',
  schema: z.strictObject({
    requestID: z.string().optional(),
    urlPattern: z.string().optional(),
    file: z.string().optional().describe('HAR'),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ requestID, urlPattern = '', file }, context) {
    if (!requestID && !urlPattern) {
      throw new PenError('No request was named.', 'This tool needs requestID or urlPattern.', LIST_THEM);
    }
    const source = await openSource(context, file);
    const { id, notes } = requestID ? { id: requestID, notes: [] } : await findByUrl(source, urlPattern);
    const request = await source.detail(id);
    if (!request) {
      throw new PenError(
        `There is no request "${id}".`,
        'The ID is mistyped, or is from another tab or an earlier load.',
        LIST_THEM,
      );
    }
    const stack = request.initiator?.stack ?? [];
    const mapped =
      !file && request.initiator?.type === 'script'
        ? await mapLocations(context, stack, 'call-site')
        : { locations: stack, notes: [] };
    const report = describeRequest(request, mapped.locations);
    return {
      ...report,
      pageUrl: await source.pageUrl(),
      notes: [...notes, ...(report.notes ?? []), ...mapped.notes],
    };
  },
});
