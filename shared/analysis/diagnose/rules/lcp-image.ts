import { sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { blocksRendering } from '../../../model/network/request.ts';
import { type Cause, measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { firstByteMs, isSentByScript, type Segment, segmentsOf } from '../critical-path.ts';
import { nameCode, nameOf, nameSome } from '../naming.ts';
import { inspectRequest, saveBaseline } from '../next-calls.ts';
import { lengthOf, type Recording, requestFor, type TimedRequest } from '../recording.ts';
import { describeTime, waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';
import { setterOf } from '../triggers.ts';

const PRELOAD = 'or add <link rel="preload" as="image" fetchpriority="high">.';

/** Why the preload scanner could not start on it, if it could not. */
function hiddenBy(
  recording: Recording,
  image: TimedRequest,
): (Pick<Cause, 'rule' | 'fix'> & { why: string }) | undefined {
  const { images, largestPaint } = recording.page;
  if (images.some(({ url, lazy }) => lazy && requestFor(recording, url) === image)) {
    return {
      rule: 'lazy-lcp-image',
      why: 'is lazy-loaded (loading="lazy")',
      fix: 'Remove loading="lazy" and add fetchpriority="high".',
    };
  }
  const isInStylesheet = requestFor(recording, image.initiator?.stack[0]?.url)?.resourceType === 'stylesheet';
  if (largestPaint?.isBackground ?? isInStylesheet) {
    return {
      rule: 'late-lcp-image',
      why: 'is discovered late: it is a CSS background',
      fix: `Make it an <img> in the HTML, ${PRELOAD}`,
    };
  }
  return largestPaint?.madeByScript || isSentByScript(recording, image)
    ? {
        rule: 'late-lcp-image',
        why: 'is discovered late: a script adds it',
        fix: `Put the <img> in the HTML, ${PRELOAD}`,
      }
    : undefined;
}

function nameWait(recording: Recording, segment: Segment): string[] {
  const took = duration(lengthOf(segment));
  if (segment.kind === 'timer') {
    const location = setterOf(segment.timer);
    return [`a ${took} setTimeout${location ? ` in ${nameCode(recording, location)}` : ''}`];
  }
  if (segment.kind !== 'request') return [];
  return [
    `${blocksRendering(segment.request) ? 'render-blocking ' : ''}${nameOf(recording, segment.request.url)} (${took})`,
  ];
}

/** All that is wrong with how the largest image gets loaded, as one finding. */
export const lcpImage: Rule = (recording, path) => {
  const image = requestFor(recording, recording.paint?.url);
  if (!image || !recording.document) return [];
  const own = segmentsOf(path, 'request').filter(({ request }) => request === image);
  const loadMs = waitedMs(recording, own);
  const subject = `The LCP image ${nameOf(recording, image.url)}`;
  const common = { element: recording.paint?.element, subjects: [image.url] };
  const hidden = hiddenBy(recording, image);
  const requests = segmentsOf(path, 'request').filter(
    ({ endMs }) => own.length > 0 && endMs <= own[0].startMs,
  );
  const timers = segmentsOf(path, 'timer').filter(({ endMs }) => own.length > 0 && endMs <= own[0].startMs);
  const delayMs = waitedMs(recording, requests) + sumOf(timers, lengthOf);
  const lateByMs = image.startMs - firstByteMs(recording.document);
  const isLazy = hidden?.rule === 'lazy-lcp-image';

  if (!hidden || (!isLazy && lateByMs < NOTICEABLE_MS)) {
    if (loadMs < WARNING.imageMs / 2) return [];
    const title = `${subject} is slow to load`;
    const fix = 'Make it smaller, serve it from a cache or CDN, and give it fetchpriority="high".';
    const evidence = [describeTime(recording, image)];
    return [
      {
        ...common,
        ...measured(loadMs, WARNING.imageMs),
        rule: 'slow-lcp-image',
        title,
        evidence,
        fix,
        next: inspectRequest(image),
        claims: own,
      },
    ];
  }

  // Finding a quick image sooner gains nothing while something else blocks rendering: then that is the cause.
  const blockers = requests.filter(({ request }) => blocksRendering(request));
  const isBlockedAnyway =
    waitedMs(recording, blockers) > delayMs / 2 && loadMs < Math.max(NOTICEABLE_MS, delayMs / 4);
  const waits = [...requests, ...timers].sort((a, b) => a.startMs - b.startMs);
  const after = nameSome(
    waits.flatMap((segment) => nameWait(recording, segment)),
    ' → ',
  );
  const cost = measured(isBlockedAnyway ? loadMs : delayMs + loadMs);
  // With no delay that this rule can account for, it is only a slow image, and held to that bar.
  const isMinor = !isLazy && delayMs < NOTICEABLE_MS && loadMs < WARNING.imageMs;
  return [
    {
      ...common,
      ...cost,
      rule: hidden.rule,
      severity: isMinor ? 'info' : isLazy && cost.severity === 'info' ? 'warning' : cost.severity,
      title: `${subject} ${hidden.why}`,
      evidence: [
        `Requested ${duration(lateByMs)} after the HTML arrived${after && `, only after ${after}`}.`,
        describeTime(recording, image),
      ],
      fix: hidden.fix,
      next: saveBaseline(recording),
      subjects: [
        image.url,
        ...(isBlockedAnyway && waitedMs(recording, blockers) >= NOTICEABLE_MS
          ? blockers.map(({ request }) => request.url)
          : []),
      ],
      claims: isBlockedAnyway ? own : [...waits, ...own],
    },
  ];
};
