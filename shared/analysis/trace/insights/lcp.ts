import { duration } from '../../../base/units.ts';
import { rate } from '../../../model/audits/vitals.ts';
import type { Lcp } from '../../../model/trace/summary.ts';
import { type Insight, table } from './insight.ts';

const PHASES = {
  ttfbMs: 'first byte',
  loadDelayMs: 'load delay',
  loadMs: 'load',
  renderDelayMs: 'render delay',
};

function phasesOf({ phases, url }: Lcp): { label: string; ms: number }[] {
  if (!phases) return [];
  const keys = url
    ? (['ttfbMs', 'loadDelayMs', 'loadMs', 'renderDelayMs'] as const)
    : (['ttfbMs', 'renderDelayMs'] as const);
  return keys.map((key) => ({ label: PHASES[key], ms: phases[key] }));
}

export function describeLcpPhases(lcp: Lcp): string {
  return phasesOf(lcp)
    .map(({ label, ms }) => `${label} ${duration(ms)}`)
    .join(' + ');
}

export const lcp: Insight = {
  name: 'lcp',
  alias: 'LCPBreakdown',
  rules: ['slow-lcp-image', 'timer-delay', 'idle-wait', 'dev-server'],
  symptom({ load }) {
    const found = load?.lcp;
    if (!found || rate('lcpMs', found.valueMs) === 'good') return undefined;
    const [longest] = phasesOf(found).sort((a, b) => b.ms - a.ms);
    return {
      severity: rate('lcpMs', found.valueMs) === 'poor' ? 'critical' : 'warning',
      title: `LCP is ${duration(found.valueMs)}${longest ? `, and its longest phase is ${longest.label}` : ''}`,
      costMs: longest?.ms ?? found.valueMs,
      element: found.element,
      url: found.url,
    };
  },
  details({ load }) {
    const found = load?.lcp;
    const rows = found
      ? phasesOf(found).map(({ label, ms }) => ({ label, ms, share: ms / found.valueMs }))
      : [];
    return [table('LCP phases', { label: ['Phase'], ms: ['Time', 'ms'], share: ['Share', 'percent'] }, rows)];
  },
};
