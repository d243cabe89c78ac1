import { duration } from '../../../base/units.ts';
import { THRESHOLDS } from '../../../model/audits/vitals.ts';
import type { Lcp } from '../../../model/trace/summary.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

const PHASES = {
  ttfbMs: ['first byte', 'Speed up the server, or serve the document from a cache.'],
  loadDelayMs: ['load delay', 'Put the image in the HTML or preload it, so that it is requested at once.'],
  loadMs: ['load', 'Make the image smaller, or serve it from nearer.'],
  renderDelayMs: ['render delay', 'Render it without waiting for scripts, stylesheets or data.'],
} as const;

function phasesOf({ phases, url }: Lcp): { label: string; fix: string; ms: number }[] {
  if (!phases) return [];
  const keys = url
    ? (['ttfbMs', 'loadDelayMs', 'loadMs', 'renderDelayMs'] as const)
    : (['ttfbMs', 'renderDelayMs'] as const);
  return keys.map((key) => ({ label: PHASES[key][0], fix: PHASES[key][1], ms: phases[key] }));
}

export function describeLcpPhases(lcp: Lcp): string {
  return phasesOf(lcp)
    .map(({ label, ms }) => `${label} ${duration(ms)}`)
    .join(' + ');
}

export const lcp: TraceRule = {
  name: 'lcp',
  alias: 'LCPBreakdown',
  find({ load }) {
    const found = load?.lcp;
    if (!found || found.valueMs <= THRESHOLDS.lcpMs[0]) return [];
    const [longest] = phasesOf(found).sort((a, b) => b.ms - a.ms);
    return [
      {
        severity: severityOf(found.valueMs, ...THRESHOLDS.lcpMs),
        title: `LCP is ${duration(found.valueMs)}${longest ? `, and its longest phase is ${longest.label}` : ''}`,
        costMs: longest?.ms ?? found.valueMs,
        element: found.element,
        url: found.url,
        fix: longest?.fix,
      },
    ];
  },
  details({ load }) {
    const found = load?.lcp;
    const rows = found
      ? phasesOf(found).map(({ label, ms }) => ({ label, ms, share: ms / found.valueMs }))
      : [];
    return [table('LCP phases', { label: ['Phase'], ms: ['Time', 'ms'], share: ['Share', 'percent'] }, rows)];
  },
};
