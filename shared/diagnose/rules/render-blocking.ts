import { duration } from '../../format/units.ts';
import { blocksRendering } from '../../network/request.ts';
import { type Cause, measured, NOTICEABLE_MS, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { type SegmentOf, segmentsOf } from '../critical-path.ts';
import { nameOf, nameSome, thirdPartyOf } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';
import { askedUrl, maxBy, type Recording, type TimedRequest } from '../recording.ts';
import { explainTime, networkMs, waitedMs } from '../request-time.ts';

/** A script that stops the parser after the page has painted must be this slow to matter. */
const AFTER_PAINT_MS = 400;

function label(recording: Recording, request: TimedRequest): string {
  const party = thirdPartyOf(recording, request.url) ? 'third-party ' : '';
  return `${party}${request.resourceType} ${nameOf(recording, request.url)}`;
}

function fixFor({ resourceType }: TimedRequest): string {
  return resourceType === 'script'
    ? 'Add defer or async to its <script> tag.'
    : 'Inline the CSS that the first screen needs, and load the rest without blocking.';
}

function beforePaint(recording: Recording, claims: SegmentOf<'request'>[]): Cause[] {
  const worst = maxBy(claims, (segment) => waitedMs(recording, [segment]))?.request;
  const costMs = waitedMs(recording, claims);
  if (!worst || costMs < NOTICEABLE_MS) return [];
  const isSlow = (request: TimedRequest): boolean =>
    networkMs(recording, request) >= Math.max(NOTICEABLE_MS, networkMs(recording, worst) / 3);
  const others = recording.requests
    .filter((request) => request !== worst && blocksRendering(request) && isSlow(request))
    .filter((request) => request.endMs <= (claims.at(-1)?.request.endMs ?? 0))
    .sort((a, b) => b.endMs - a.endMs);
  const names = others.map(
    (request) => `${nameOf(recording, request.url)} (until ${duration(request.endMs)})`,
  );
  return [
    {
      ...measured(costMs),
      rule: 'render-blocking',
      title: `Render-blocking ${label(recording, worst)} delays the ${worst.endMs > (recording.fcpMs ?? Infinity) ? 'largest' : 'first'} paint`,
      evidence: [
        `It took ${explainTime(recording, worst)}.`,
        ...(others.length > 0 ? [`Fixing it alone gains less, as these block too: ${nameSome(names)}.`] : []),
      ],
      fix: fixFor(worst),
      next: tryChange(recording, 'Try it', {
        defer: patternsFor(recording, [worst, ...others].map(askedUrl)),
      }),
      subjects: [worst.url],
      claims,
    },
  ];
}

function afterPaint(recording: Recording): Cause[] {
  const paintMs = recording.paint?.atMs ?? recording.fcpMs ?? 0;
  const late = recording.requests.filter((request) => blocksRendering(request) && request.endMs > paintMs);
  const last = maxBy(late, (request) => request.endMs);
  const costMs = last ? Math.min(networkMs(recording, last), last.endMs - paintMs) : 0;
  if (!last || costMs < AFTER_PAINT_MS / 2) return [];
  return [
    {
      ...measured(costMs, AFTER_PAINT_MS),
      weight: costMs * OFF_PATH_SHARE,
      rule: 'render-blocking',
      title: `Parser-blocking ${label(recording, last)} holds up the rest of the page`,
      evidence: [`It took ${explainTime(recording, last)}. Content below it and DOMContentLoaded wait.`],
      fix: fixFor(last),
      next: tryChange(recording, 'Measure the page without it', {
        block: patternsFor(recording, [askedUrl(last)]),
      }),
      subjects: [last.url],
    },
  ];
}

export const renderBlocking: Rule = (recording, path) => [
  ...beforePaint(
    recording,
    segmentsOf(path, 'request').filter(({ request }) => blocksRendering(request)),
  ),
  ...afterPaint(recording),
];
