import { duration, plural } from '../../base/units.ts';
import { shortUrl } from '../../report/location.ts';
import type { Vitals } from './vitals.ts';

/**
 * Chrome buffers only interactions at least this slow for an observer that comes later.
 * https://w3c.github.io/event-timing/
 */
const BUFFERED_INTERACTION_MS = 104;

function hiddenWarning({ hiddenAtMs, hidden, loadMs = Infinity, lcp, fcp }: Vitals): string[] {
  if (hiddenAtMs === undefined) return [];
  if (!fcp || hiddenAtMs <= Math.max(loadMs, lcp?.valueMs ?? 0))
    return [
      `The tab was hidden ${duration(hiddenAtMs)} into the load. A hidden tab does not paint, so FCP, LCP and CLS are missing or too low. Bring it to the front and reload.`,
    ];
  return hidden ? ['The tab is hidden now, so no further shift or interaction is measured.'] : [];
}

function unseenInteractions({ interactionsBeforeWatch, inp }: Vitals): string[] {
  if (interactionsBeforeWatch < 2 || (inp?.valueMs ?? 0) >= BUFFERED_INTERACTION_MS) return [];
  return [
    `${plural(interactionsBeforeWatch, 'interaction')} came before PEN watched. The browser keeps only the first and slow ones, so INP may be up to ${duration(BUFFERED_INTERACTION_MS)}.`,
  ];
}

/** What distorts the values. */
export function vitalsWarnings(vitals: Vitals): string[] {
  const { loadMs, overflowed } = vitals;
  const names = overflowed.map((name) => name.toUpperCase()).join(' and ');
  return [
    ...(vitals.restored
      ? [
          'The page came back from the back-forward cache, so the values may be those of its first load. Measure with a reload step.',
        ]
      : hiddenWarning(vitals)),
    ...(loadMs === undefined ? ['The page is still loading, so LCP and CLS may grow.'] : []),
    ...(names
      ? [
          `${names} may be too low: the browser's buffer filled before PEN watched. Measure with a reload step.`,
        ]
      : []),
    ...unseenInteractions(vitals),
  ];
}

/** What the values do not cover. */
export function vitalsNotes({ documentUrl, url, frames }: Vitals): string[] {
  // Only the document's first address keeps a `user:password@`.
  const routeOf = (address: string): string => address.split('#')[0].replace(/\/\/[^/]*@/, '//');
  const routed = routeOf(documentUrl) !== routeOf(url);
  return [
    ...(routed
      ? [
          `The app changed route without loading. LCP, FCP and TTFB are those of ${shortUrl(documentUrl, url)}.`,
        ]
      : []),
    ...(frames > 0 ? [`Paints, shifts and input inside ${plural(frames, 'frame')} are not counted.`] : []),
  ];
}
