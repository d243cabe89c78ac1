/** The script URLs of the shared workers that a tab's record does not cover in full. */
export interface SharedWorkerGaps {
  /** Recorded, but from a moment after they started. Their console is whole, as the browser replays it. */
  joinedLate: string[];
  /** Running on the page's origin, and not recorded. */
  unwatched: string[];
}

export function unwatchedNote(gaps: SharedWorkerGaps | undefined): string[] {
  if (!gaps?.unwatched.length) return [];
  return [
    `Not recorded: the requests and console of shared worker ${gaps.unwatched.join(', ')}, started before PEN attached or by another tab. Close the site's other tabs and reload.`,
  ];
}

export function joinedLateNote(gaps: SharedWorkerGaps | undefined): string[] {
  if (!gaps?.joinedLate.length) return [];
  return [
    `Shared worker ${gaps.joinedLate.join(', ')} may have made requests before PEN reached it. Reload for all of them.`,
  ];
}
