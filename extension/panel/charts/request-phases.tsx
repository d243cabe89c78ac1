import { duration } from '../../../shared/base/units.ts';
import type { RequestPhase, WaterfallRow } from '../../../shared/report/charts.ts';
import type { TimeRange } from './time-range.ts';

const PHASES: [phase: RequestPhase, label: string][] = [
  ['queue', 'Queued'],
  ['dns', 'DNS'],
  ['connect', 'Connect'],
  ['tls', 'TLS'],
  ['send', 'Send'],
  ['wait', 'Wait'],
  ['download', 'Download'],
];

function phasesOf(row: WaterfallRow) {
  return PHASES.flatMap(([phase, label]) => {
    const ms = row.phases[phase] ?? 0;
    return ms > 0 ? [{ phase, label, ms }] : [];
  });
}

export function describePhases(row: WaterfallRow): string {
  const phases = phasesOf(row).map(({ label, ms }) => `${label} ${duration(ms)}`);
  return [`Started at ${duration(row.startMs)}`, ...phases].join('\n');
}

/** A request's place in `range`, split by phase. Grey when its phases are not known. */
export function PhaseBar({ row, range }: { row: WaterfallRow; range: TimeRange }) {
  const share = (ms: number): string => `${(ms / (range.endMs - range.startMs)) * 100}%`;
  const phases = phasesOf(row);
  const lengthMs = row.durationMs ?? phases.reduce((sum, { ms }) => sum + ms, 0);
  return (
    <span class="phase-track">
      <span class="phase-bar" style={{ left: share(row.startMs - range.startMs), width: share(lengthMs) }}>
        {phases.map(({ phase, ms }) => (
          <span key={phase} data-phase={phase} style={{ width: `${(ms / (lengthMs || 1)) * 100}%` }} />
        ))}
      </span>
    </span>
  );
}

/** The colours' key; with a request, that request's times. */
export function PhaseLegend({ row }: { row?: WaterfallRow }) {
  const entries = row
    ? phasesOf(row).map(({ phase, label, ms }) => [phase, `${label} ${duration(ms)}`])
    : PHASES;
  return (
    <ul class="legend">
      {entries.map(([phase, label]) => (
        <li key={phase}>
          <span class="swatch" data-phase={phase} />
          {label}
        </li>
      ))}
    </ul>
  );
}
