import { duration } from '../../format/units.ts';
import { isFailure } from '../../network/request.ts';
import { type Cause, measured, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameOf } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';
import { askedUrl, maxBy, type Recording, type TimedRequest } from '../recording.ts';
import { explainTime, networkMs, waitedMs } from '../request-time.ts';

/** How long Chrome keeps text invisible for a font whose `font-display` is `auto` or `block`. */
const BLOCK_PERIOD_MS = 3000;
const LATE_MS = 300;

/** Where the file cannot be matched to its face, the page's faces must agree. */
function hidesText({ page }: Recording, font: TimedRequest): boolean {
  const own = page.fonts.filter(({ urls }) => urls.includes(askedUrl(font)));
  const faces = own.length > 0 ? own : page.fonts.filter(({ urls }) => urls.length === 0);
  return faces.length > 0 && faces.every(({ display }) => display === 'auto' || display === 'block');
}

export const lateFont: Rule = (recording, path): Cause[] => {
  const fonts = recording.requests.filter(
    (request) => request.resourceType === 'font' && !isFailure(request),
  );
  const font = maxBy(
    fonts.filter((request) => hidesText(recording, request)),
    (request) => request.endMs,
  );
  const claims = segmentsOf(path, 'request').filter(({ request }) => request.resourceType === 'font');
  const slowest = claims.at(-1)?.request ?? font;
  if (!slowest) return [];
  const hiddenMs = Math.min(
    BLOCK_PERIOD_MS,
    networkMs(recording, slowest),
    slowest.endMs - (recording.fcpMs ?? 0),
  );
  const costMs = claims.length > 0 ? waitedMs(recording, claims) : hiddenMs;
  if (costMs < LATE_MS / 2) return [];
  const isHidden = hidesText(recording, slowest);
  return [
    {
      ...measured(costMs, LATE_MS),
      weight: claims.length > 0 ? costMs : costMs * OFF_PATH_SHARE,
      rule: 'late-font',
      title: `${isHidden ? 'Text is invisible until' : 'The largest text is repainted when'} the web font ${nameOf(recording, slowest.url)} arrives`,
      evidence: [`Requested at ${duration(slowest.startMs)}, it took ${explainTime(recording, slowest)}.`],
      fix: 'Preload the font, and use font-display: optional, or swap with a size-adjusted fallback.',
      next: tryChange(recording, 'Measure the page without it', {
        block: patternsFor(recording, [askedUrl(slowest)]),
      }),
      subjects: [slowest.url],
      claims,
    },
  ];
};
