/** Readings over the last `spanMs`, drawn up from zero. The line breaks where readings were not taken. */
export function Sparkline(props: {
  points: { atMs: number; value: number }[];
  spanMs: number;
  gapMs: number;
}) {
  const { points, gapMs } = props;
  const endMs = points.at(-1)?.atMs ?? 0;
  const spanMs = Math.min(props.spanMs, Math.max(1, endMs - (points[0]?.atMs ?? 0)));
  const highest = Math.max(1, ...points.map(({ value }) => value)) * 1.15;
  const runs: [x: number, y: number][][] = [];
  points.forEach(({ atMs, value }, index) => {
    if (index === 0 || atMs - points[index - 1].atMs > gapMs) runs.push([]);
    runs[runs.length - 1].push([100 - ((endMs - atMs) / spanMs) * 100, 100 - (value / highest) * 100]);
  });
  return (
    <svg class="sparkline" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      {runs.map((run, index) => (
        <g key={index}>
          <polygon points={`${run[0][0]},100 ${run.join(' ')} ${run[run.length - 1][0]},100`} />
          <polyline points={run.join(' ')} />
        </g>
      ))}
    </svg>
  );
}
