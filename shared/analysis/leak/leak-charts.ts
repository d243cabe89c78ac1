import type { Chart, LineChart, RetainerChart } from '../../report/charts.ts';
import { pathParts } from '../heap/paths/path.ts';
import type { Cause } from './causes.ts';
import { idOf, type Measurements } from './counter-trends.ts';
import type { Leak } from './leak.ts';

/** `values` has one for each sample. */
function byRound({ schedule: { rounds, roundMs } }: Measurements, label: string, values: number[]) {
  const scale = roundMs ? roundMs / 1000 : 1;
  const points = values.map((value, index): [number, number] => [rounds[index] * scale, value]);
  return { type: 'line' as const, xLabel: roundMs ? 'Second' : 'Round', series: [{ label, points }] };
}

/** None for a leak that only snapshots show, as nothing counted it round by round. */
function growthOf(measured: Measurements, { counter, what }: Leak, finding: number): LineChart[] {
  if (!counter) return [];
  const gains = measured.samples.map(
    ({ changes }) => changes.find((change) => idOf(change) === idOf(counter))?.value ?? 0,
  );
  if (!gains.some(Boolean)) return [];
  const unit = counter.kind === 'worker-heap' ? 'bytes' : 'count';
  return [
    { ...byRound(measured, counter.text ? 'Characters' : what, gains), title: 'Gained', unit, finding },
  ];
}

function retainersOf({ retainers, path }: Leak, finding: number): RetainerChart[] {
  const steps = retainers ? pathParts(retainers) : path?.split(' → ').map((label) => ({ label }));
  return steps?.length ? [{ type: 'retainers', title: 'Held by', finding, steps }] : [];
}

/** `causes` are those of the report's findings, in their order. */
export function leakCharts(measured: Measurements, causes: Cause[]): Chart[] {
  const heapBytes = measured.samples.map((sample) => sample.heapBytes);
  return [
    ...causes.flatMap(({ leaks: [leak] }, index) => [
      ...retainersOf(leak, index),
      ...growthOf(measured, leak, index),
    ]),
    { ...byRound(measured, 'JS heap', heapBytes), title: 'JS heap after garbage collection', unit: 'bytes' },
  ];
}
