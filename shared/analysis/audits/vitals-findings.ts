import { duration } from '../../base/units.ts';
import {
  type Inp,
  type Lcp,
  rate,
  THRESHOLDS,
  type VitalKey,
  type Vitals,
} from '../../model/audits/vitals.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Finding, NextStep, Severity } from '../../report/report.ts';
import { describeCallee } from '../cpu/function-table.ts';

const TRACE_THE_LOAD: NextStep = { tool: 'pen_capture_trace', args: { reload: true } };

type Phase = [label: string, ms: number, fix: string];

export function lcpPhases({ phases, url }: Lcp): Phase[] {
  if (!phases) return [];
  const resource: Phase[] = [
    ['load delay', phases.loadDelayMs, 'Put the image in the HTML or preload it, with fetchpriority="high".'],
    ['load', phases.loadMs, 'Serve the image sooner and smaller: sized for its box, as AVIF or WebP.'],
  ];
  return [
    ['TTFB', phases.ttfbMs, 'Answer the document sooner: cache it, and avoid redirects.'],
    ...(url ? resource : []),
    ['render delay', phases.renderDelayMs, 'Remove what blocks rendering, or send the element in the HTML.'],
  ];
}

export function inpPhases({ phases }: Inp): Phase[] {
  return [
    ['input delay', phases.inputDelayMs, 'Break up the task that was running when the input came.'],
    [
      'processing',
      phases.processingMs,
      'Do less in the handler before the next paint; yield, then do the rest.',
    ],
    [
      'presentation',
      phases.presentationMs,
      'Render less after the handler: fewer elements changed, less layout.',
    ],
  ];
}

export const formatShift = (score: number): string => String(Number(score.toFixed(3)));

/** The part of a finding that every metric shares, or nothing if the value is good. */
function overThreshold(key: VitalKey, value: number): { severity: Severity; costMs?: number } | undefined {
  const rating = rate(key, value);
  if (rating === 'good') return undefined;
  return { severity: rating === 'poor' ? 'critical' : 'warning', costMs: key === 'cls' ? undefined : value };
}

function byLongestPhase(name: string, valueMs: number, phases: Phase[]): Pick<Finding, 'title' | 'fix'> {
  const longest = phases.toSorted((a, b) => b[1] - a[1]).at(0);
  const mostly = longest ? `, of which ${duration(longest[1])} is ${longest[0]}` : '';
  return { title: `${name} is ${duration(valueMs)}${mostly}`, fix: longest?.[2] };
}

function slowLcp({ lcp }: Vitals): Finding | undefined {
  const over = lcp && overThreshold('lcpMs', lcp.valueMs);
  if (!lcp || !over) return undefined;
  const { title, fix } = byLongestPhase('LCP', lcp.valueMs, lcpPhases(lcp));
  const unlazy = lcp.lazy ? 'Remove loading="lazy" from it. ' : '';
  return {
    rule: 'slow-lcp',
    ...over,
    title,
    element: lcp.element,
    fix: unlazy + (fix ?? ''),
    next: TRACE_THE_LOAD,
  };
}

function slowInp({ inp }: Vitals, location?: CodeLocation): Finding | undefined {
  const over = inp && overThreshold('inpMs', inp.valueMs);
  if (!inp || !over) return undefined;
  const { script, element, type } = inp;
  const name = location?.functionName ?? (location?.generated ? undefined : script?.functionName);
  // The browser names only the listener, which in React and the like is the framework's.
  const library = location?.ignored ? describeCallee(location) : undefined;
  const selector = type === 'pointer' ? element?.selector : undefined;
  return {
    rule: 'slow-inp',
    ...over,
    ...byLongestPhase('INP', inp.valueMs, inpPhases(inp)),
    location: library ? undefined : location,
    element,
    evidence: script && [
      `${library ?? (name || 'A script')} ran for ${duration(script.durationMs)}, from ${script.invoker}${library ? '. That includes your code that it called, which a trace names' : ''}`,
    ],
    next: selector
      ? { tool: 'pen_capture_trace', args: { steps: [{ action: 'click', selector }] } }
      : { text: 'Repeat the input as steps', tool: 'pen_capture_trace' },
  };
}

function layoutShift({ cls, loadMs = Infinity }: Vitals): Finding | undefined {
  const over = cls && overThreshold('cls', cls.value);
  if (!cls || !over) return undefined;
  const nearLoad = cls.shifts.some(({ atMs }) => atMs < loadMs + 3000);
  return {
    rule: 'layout-shift',
    ...over,
    title: `CLS is ${formatShift(cls.value)}, over the ${THRESHOLDS.cls[0]} that is good`,
    evidence: cls.shifts
      .slice(0, 3)
      .map(
        ({ value, atMs, element }) =>
          `${element?.label ?? 'An element since removed'} moved at ${duration(atMs)} (${formatShift(value)})`,
      ),
    fix: 'Reserve room for what appears above it: width and height on images, min-height on late content.',
    next: nearLoad ? TRACE_THE_LOAD : undefined,
  };
}

/** One for each Core Web Vital that is not good. `handler` is where the slowest interaction's script is. */
export function vitalsFindings(vitals: Vitals, handler?: CodeLocation): Finding[] {
  return [slowLcp(vitals), slowInp(vitals, handler), layoutShift(vitals)]
    .filter((finding) => finding !== undefined)
    .sort((a, b) => Number(b.severity === 'critical') - Number(a.severity === 'critical'));
}
