import { maxBy } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { isFailure } from '../../../model/network/request.ts';
import { type Cause, measured, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameOf } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';
import { askedUrl, type Recording, type TimedRequest } from '../recording.ts';
import { describeTime, networkMs, waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

/** How long Chrome keeps text invisible for a font whose `font-display` is `auto` or `block`. */
const BLOCK_PERIOD_MS = 3000;
const HIDING = ['auto', 'block'];
/** The text could be read all along, so a late swap ranks low. */
const SWAP_SHARE = 0.2;

/** Where the file cannot be matched to its face, the page's faces must agree. */
function isDisplayed({ page }: Recording, font: TimedRequest, displays: string[]): boolean {
  const own = page.fonts.filter(({ urls }) => urls.includes(askedUrl(font)));
  const faces = own.length > 0 ? own : page.fonts.filter(({ urls }) => urls.length === 0);
  return faces.length > 0 && faces.every(({ display }) => displays.includes(display));
}

/** The font that the largest paint waited for, or else the last one that kept text hidden, or else swapped it. */
export const lateFont: Rule = (recording, path): Cause[] => {
  const fonts = recording.requests.filter(
    (request) => request.resourceType === 'font' && !isFailure(request),
  );
  const lastWith = (displays: string[]): TimedRequest | undefined =>
    maxBy(
      fonts.filter((request) => isDisplayed(recording, request, displays)),
      (request) => request.endMs,
    );
  const claims = segmentsOf(path, 'request').filter(({ request }) => request.resourceType === 'font');
  const font = claims.at(-1)?.request ?? lastWith(HIDING) ?? lastWith(['swap']);
  if (!font) return [];
  const isHidden = isDisplayed(recording, font, HIDING);
  const lateMs = Math.min(
    isHidden ? BLOCK_PERIOD_MS : Infinity,
    networkMs(recording, font),
    font.endMs - (recording.fcpMs ?? 0),
  );
  const costMs = claims.length > 0 ? waitedMs(recording, claims) : lateMs;
  const isWaitedFor = isHidden || claims.length > 0;
  if (costMs < (isWaitedFor ? WARNING.fontMs / 2 : WARNING.fontMs * 2)) return [];
  return [
    {
      ...(isWaitedFor ? measured(costMs, WARNING.fontMs) : { severity: 'info' }),
      weight: claims.length > 0 ? costMs : costMs * (isHidden ? OFF_PATH_SHARE : SWAP_SHARE),
      rule: 'late-font',
      title: `${isHidden ? 'Text is invisible until' : 'Text swaps from its fallback only when'} the web font ${nameOf(recording, font.url)} arrives`,
      evidence: [`Requested at ${duration(font.startMs)}. ${describeTime(recording, font)}`],
      fix: 'Preload the font, and use font-display: optional, or swap with a size-adjusted fallback.',
      next: tryChange(recording, 'Measure the page without it', {
        block: patternsFor(recording, [askedUrl(font)]),
      }),
      subjects: [font.url],
      claims,
    },
  ];
};
