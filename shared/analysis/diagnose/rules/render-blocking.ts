import { maxBy } from '../../../base/collections.ts';
import { duration, plural } from '../../../base/units.ts';
import { blocksRendering } from '../../../model/network/request.ts';
import { patternFor } from '../../../model/network/url-pattern.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import { type Cause, measured, NOTICEABLE_MS, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { firstByteMs, holdsPaint, pathToPaint, type SegmentOf, segmentsOf } from '../critical-path.ts';
import { nameOf, nameSome } from '../naming.ts';
import { patternsFor, saveBaseline, tryChange } from '../next-calls.ts';
import { askedUrl, lengthOf, type Recording, type TimedRequest } from '../recording.ts';
import { describeTime, networkMs, requestsAhead, roundTripMs, waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

const MANY_FILES = 10;
const MOST_DEFERRED = 12;

function label(recording: Recording, request: TimedRequest): string {
  const party = thirdPartyOf(recording, request.url) ? 'third-party ' : '';
  return `${party}${request.resourceType} ${nameOf(recording, request.url)}`;
}

/** The scripts that run after this one today, and so may need what it defines. */
function scriptsAfter(
  { page, requests }: Recording,
  request: TimedRequest,
): { urls: string[]; hasInline: boolean } {
  const stopsParser = (other: TimedRequest): boolean =>
    other.resourceType === 'script' && blocksRendering(other);
  const all = page.scripts?.map(({ url }) => url) ?? requests.filter(stopsParser).map(askedUrl);
  const index = all.indexOf(askedUrl(request));
  const after = index < 0 ? [] : all.slice(index + 1);
  return { urls: after.filter((url) => url !== undefined), hasInline: after.includes(undefined) };
}

/** Deferring one script of several that depend on each other would run it last, and break the page. */
function adviseOn(
  recording: Recording,
  request: TimedRequest,
  alike: TimedRequest[] = [],
): Pick<Cause, 'fix' | 'next'> {
  const files = [request, ...alike];
  const after = files.map((file) => scriptsAfter(recording, file));
  const urls = [...new Set([...files.map(askedUrl), ...after.flatMap((scripts) => scripts.urls)])];
  const defer = urls.map((url) => patternFor(url, recording.pageUrl));
  const next =
    defer.length <= MOST_DEFERRED ? tryChange(recording, 'Try it', { defer }) : saveBaseline(recording);
  if (request.resourceType !== 'script')
    return { next, fix: 'Inline the CSS that the first screen needs, and load the rest without blocking.' };
  const [{ urls: later, hasInline }] = after;
  const which =
    later.length > 0
      ? `its <script> tag and to the ${plural(later.length, 'script')} after it, so that they keep their order`
      : 'its <script> tag';
  return {
    next,
    fix: `Add defer to ${which}.${hasInline ? ' Inline script after it that needs it must then wait for DOMContentLoaded.' : ''}`,
  };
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
  // A script can be taken out of the way. Nearly every page waits one round trip for its stylesheet.
  const warningMs = WARNING.delayMs + (worst.resourceType === 'stylesheet' ? roundTripMs(recording) : 0);
  const common = { ...measured(costMs, warningMs), rule: 'render-blocking', subjects: [worst.url], claims };
  const blockers = recording.requests.filter(
    (request) => blocksRendering(request) && request.startMs < worst.endMs,
  );
  const isQueued = (worst.phases?.queue ?? 0) > lengthOf(worst) / 2 && requestsAhead(recording, worst) > 0;
  if (isQueued && blockers.length >= MANY_FILES) {
    return [
      {
        ...common,
        title: `${blockers.length} render-blocking files queue for connections and delay the paint`,
        evidence: [`The last is ${label(recording, worst)}. ${describeTime(recording, worst)}`],
        fix: 'Bundle them, serve them over HTTP/2, or add defer to all the scripts.',
        next: saveBaseline(recording),
      },
    ];
  }
  return [
    {
      ...common,
      title: `Render-blocking ${label(recording, worst)} delays the ${worst.endMs > (recording.fcpMs ?? Infinity) ? 'largest' : 'first'} paint`,
      evidence: [
        describeTime(recording, worst),
        ...(others.length > 0 ? [`Fixing it alone gains less, as these block too: ${nameSome(names)}.`] : []),
      ],
      ...adviseOn(recording, worst, others),
    },
  ];
}

/** The screen stayed blank for it, although the largest paint had something slower to wait for. */
function beforeFirstPaint(recording: Recording): Cause[] {
  const { document, paint, fcpMs = 0 } = recording;
  if (!document || !paint) return [];
  const onPath = segmentsOf(pathToPaint(recording, paint.atMs), 'request').map(({ request }) => request);
  const blockers = recording.requests.filter(
    (request) => holdsPaint(recording, request) && request.endMs <= fcpMs,
  );
  const last = maxBy(blockers, ({ endMs }) => endMs);
  if (!last) return [];
  const blamedEnds = blockers.filter((request) => onPath.includes(request)).map(({ endMs }) => endMs);
  const costMs = Math.min(
    networkMs(recording, last),
    last.endMs - Math.max(firstByteMs(document), ...blamedEnds),
  );
  if (costMs < WARNING.offPathBlockingMs / 2) return [];
  return [
    {
      ...measured(costMs, WARNING.offPathBlockingMs),
      weight: costMs * OFF_PATH_SHARE,
      rule: 'render-blocking',
      title: `Render-blocking ${label(recording, last)} delays the first paint`,
      evidence: [`${describeTime(recording, last)} The largest paint waited longer, for something else.`],
      ...adviseOn(recording, last),
      subjects: [last.url],
    },
  ];
}

function afterPaint(recording: Recording): Cause[] {
  const paintMs = recording.paint?.atMs ?? recording.fcpMs ?? 0;
  const late = recording.requests.filter((request) => blocksRendering(request) && request.endMs > paintMs);
  const last = maxBy(late, (request) => request.endMs);
  const costMs = last ? Math.min(networkMs(recording, last), last.endMs - paintMs) : 0;
  if (!last || costMs < WARNING.offPathBlockingMs / 2) return [];
  return [
    {
      ...measured(costMs, WARNING.offPathBlockingMs),
      weight: costMs * OFF_PATH_SHARE,
      rule: 'render-blocking',
      title:
        recording.fcpMs === undefined
          ? `Render-blocking ${label(recording, last)} keeps the page blank`
          : `Parser-blocking ${label(recording, last)} holds up the rest of the page`,
      evidence: [`${describeTime(recording, last)} Content below it and DOMContentLoaded wait.`],
      fix: adviseOn(recording, last).fix,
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
    segmentsOf(path, 'request').filter(({ request }) => holdsPaint(recording, request)),
  ),
  ...beforeFirstPaint(recording),
  ...afterPaint(recording),
];
