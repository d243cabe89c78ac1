import { plural } from '../../base/units.ts';
import type { RequestList } from '../../model/network/request-list.ts';
import { joinedLateNote, unwatchedNote } from '../../model/network/shared-workers.ts';

export const CACHE_DISABLED_NOTE =
  'The cache is disabled; pen_network_enable {"disableCache":false} restores it.';

/** What a live list lacks, and what is in force. */
export function caveatsOf(list: RequestList): { warnings: string[]; notes: string[] } {
  const warnings: string[] = [];
  const notes: string[] = [];
  const early = list.requests.filter((request) => request.beforeAttach).length;
  if (list.dropped > 0)
    warnings.push(
      `The oldest ${plural(list.dropped, 'request')} no longer fit the buffer and are not counted.`,
    );
  if (list.beforeAttach === 'unreadable')
    warnings.push('Requests from before PEN attached are missing: the page did not answer.');
  if (list.beforeAttach === 'buffer full') {
    warnings.push(
      "Some requests from before PEN attached may be missing: the page's Resource Timing buffer was full.",
    );
  }
  if (early > 0) {
    notes.push(
      `${plural(early, 'request')} from before PEN attached (IDs e…) come from Resource Timing: no methods, headers, bodies, redirects or workers. Reload for the full record.`,
    );
  }
  notes.push(...joinedLateNote(list.sharedWorkers), ...unwatchedNote(list.sharedWorkers));
  if (list.cleared) notes.push('Only requests since the list was cleared.');
  if (list.cacheDisabled) notes.push(CACHE_DISABLED_NOTE);
  return { warnings, notes };
}
