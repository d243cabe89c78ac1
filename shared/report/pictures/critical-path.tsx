import { sumOf } from '../../base/collections.ts';
import { duration } from '../../base/units.ts';
import { toPercent } from '../charts/scale.ts';
import type { CriticalPathChart } from '../charts.ts';
import { AsTable, Figure, Legend } from './figure.tsx';
import { layOutPath, type PathPiece } from './path-layout.ts';
import { usePictureScope } from './scope.ts';
import { Url } from './url.tsx';

const KINDS = {
  document: 'First byte',
  html: 'Rest of the HTML',
  request: 'Resources',
  timer: 'Timers',
  task: 'Main thread',
  idle: 'Other',
};

function Piece({ piece, totalMs }: { piece: PathPiece; totalMs: number }) {
  const { findings, FindingLink } = usePictureScope();
  const { kind, label, durationMs, finding } = piece;
  const leadsTo = finding === undefined ? '' : `. Finding ${finding + 1}: ${findings[finding].title}`;
  const described = `${label}, ${duration(durationMs)}${leadsTo}`;
  const text = (
    <>
      <span class="path-description">{described}</span>
      <span class="path-text" aria-hidden="true">
        <Url text={label} />
        <span>
          {finding !== undefined && <b class="finding-number">{finding + 1}</b>}{' '}
          <span class="path-time">{duration(durationMs)}</span>
        </span>
      </span>
    </>
  );
  return (
    <div class="path-piece" data-fill={kind} style={{ width: toPercent(durationMs / totalMs) }}>
      {finding === undefined ? (
        <span title={described}>{text}</span>
      ) : (
        <FindingLink index={finding} label={described}>
          {text}
        </FindingLink>
      )}
    </div>
  );
}

export function CriticalPath({ chart }: { chart: CriticalPathChart }) {
  const pieces = layOutPath(chart.segments, usePictureScope().findings);
  if (pieces.length === 0) return null;
  const totalMs = sumOf(pieces, ({ durationMs }) => durationMs);
  const entries = Object.entries(KINDS).flatMap(([fill, name]) => {
    const ms = sumOf(chart.segments, ({ kind, durationMs }) => (kind === fill ? durationMs : 0));
    return ms > 0 ? { fill, label: `${name} ${duration(ms)}` } : [];
  });
  const leads = pieces.some(({ finding }) => finding !== undefined);
  return (
    <Figure
      chart={chart}
      note={`${duration(totalMs)} from navigation${leads ? '; a number leads to its finding' : ''}`}
    >
      <div class="path-bar">
        {pieces.map((piece, index) => (
          <Piece key={index} piece={piece} totalMs={totalMs} />
        ))}
      </div>
      <div class="picture-foot">
        <Legend entries={entries} />
        <AsTable
          columns={['Waited for', 'From', 'Took', 'Finding']}
          rows={pieces.map(({ label, startMs, durationMs, finding }) => [
            label,
            duration(startMs),
            duration(durationMs),
            finding === undefined ? '' : finding + 1,
          ])}
        />
      </div>
    </Figure>
  );
}
