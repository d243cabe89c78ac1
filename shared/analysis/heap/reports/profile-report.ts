import { bytes, percent, plural, signed } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { AllocatingFunction, HeapProfile } from '../../../model/heap/profile/by-function.ts';
import type { Column, Finding, Report } from '../../../report/report.ts';
import { known, pageUrlOf, stackText } from './wording.ts';

const FUNCTION_COLUMN: Column = { key: 'name', label: 'Function', maxChars: 60 };
const LOCATION_COLUMN: Column = { key: 'location', label: 'Location', unit: 'location' };
const SHOWN_FUNCTIONS = 15;
const MIN_FINDING_SHARE = 0.1;
const FEW_SAMPLES = 30;

/** A file does not say whether objects that were freed again are in it. */
function scopeOf({ meta }: Capture): string {
  if (meta.liveOnly === undefined) return 'sampled';
  return meta.liveOnly ? 'allocated and still alive' : 'allocated, freed since or not';
}

export function profileReport({ totalBytes, sampleCount, functions }: HeapProfile, capture: Capture): Report {
  const basis = sampleCount === undefined ? 'samples' : plural(sampleCount, 'sample');
  return {
    kind: 'heapprofile',
    title: 'Heap allocation profile',
    pageUrl: pageUrlOf(capture),
    captureId: capture.id,
    metrics: { totalBytes, ...(sampleCount !== undefined && { samples: sampleCount }) },
    summary: [`${capture.id}: about ${bytes(totalBytes)} ${scopeOf(capture)}, estimated from ${basis}.`],
    warnings:
      sampleCount !== undefined && sampleCount < FEW_SAMPLES
        ? ['So few samples give only rough sizes. Record more work, or lower samplingInterval.']
        : [],
    notes: ['The contents of ArrayBuffers and the memory of DOM nodes are outside the sampled heap.'],
    findings: functions
      .slice(0, 3)
      .filter(({ selfBytes }) => selfBytes >= totalBytes * MIN_FINDING_SHARE)
      .flatMap((allocator) => allocatorFinding(allocator, totalBytes, capture)),
    sections: [
      {
        type: 'table',
        title: 'Allocation by function',
        columns: [
          FUNCTION_COLUMN,
          { key: 'selfBytes', label: 'Self', unit: 'bytes' },
          { key: 'share', label: 'Share', unit: 'percent' },
          { key: 'totalBytes', label: 'With callees', unit: 'bytes' },
          LOCATION_COLUMN,
        ],
        rows: functions.map(({ callers, location, ...sizes }) => ({
          ...sizes,
          share: sizes.selfBytes / totalBytes,
          location: known(location),
        })),
        limit: SHOWN_FUNCTIONS,
      },
    ],
  };
}

function allocatorFinding(allocator: AllocatingFunction, totalBytes: number, capture: Capture): Finding[] {
  const { name, selfBytes, callers } = allocator;
  // A built-in such as `push` has no place of its own; the script that calls it is where to look.
  const location = [allocator, ...callers]
    .map((frame) => frame.location)
    .find(({ url, ignored }) => url && !ignored);
  if (!location && callers.length === 0) return [];
  return [
    {
      rule: 'heavy-allocator',
      severity: 'info',
      title: `${name} allocates ${percent(selfBytes / totalBytes)} of it`,
      costBytes: selfBytes,
      location,
      evidence:
        callers.length > 0 ? [`Heaviest stack: called by ${stackText(callers, capture, 4)}`] : undefined,
    },
  ];
}

/** Functions are matched by name and file, since lines move between builds. */
export function profileComparison(
  profiles: [HeapProfile, HeapProfile],
  before: Capture,
  after: Capture,
): Report {
  const changes = new Map<string, Pick<AllocatingFunction, 'name' | 'location'> & { sizes: number[] }>();
  for (const [side, { functions }] of profiles.entries()) {
    for (const { name, location, selfBytes } of functions) {
      const key = `${name} ${location.url.replace(/^\w+:\/\/[^/]*|[?#].*/g, '')}`;
      const sizes = changes.get(key)?.sizes ?? [0, 0];
      sizes[side] += selfBytes;
      changes.set(key, { name, location, sizes });
    }
  }
  const [beforeBytes, afterBytes] = profiles.map(({ totalBytes }) => totalBytes);
  const deltaBytes = afterBytes - beforeBytes;
  const [wasLive, isLive] = [before.meta.liveOnly, after.meta.liveOnly];
  return {
    kind: 'heapprofile-comparison',
    title: 'Heap allocation profiles compared',
    pageUrl: pageUrlOf(after),
    metrics: { beforeBytes, afterBytes, deltaBytes },
    summary: [
      `${before.id} → ${after.id}: ${bytes(beforeBytes)} → ${bytes(afterBytes)} (${signed(deltaBytes, bytes)}).`,
    ],
    warnings:
      wasLive !== undefined && isLive !== undefined && wasLive !== isLive
        ? ['One profile counts freed objects and the other does not.']
        : [],
    notes: ['Sizes are estimates from samples, so a small difference may be chance.'],
    sections: [
      {
        type: 'table',
        title: 'Change by function',
        columns: [
          FUNCTION_COLUMN,
          { key: 'beforeBytes', label: 'Before', unit: 'bytes' },
          { key: 'afterBytes', label: 'After', unit: 'bytes' },
          { key: 'deltaBytes', label: 'Change', unit: 'bytes', signed: true },
          LOCATION_COLUMN,
        ],
        rows: [...changes.values()]
          .map(({ name, location, sizes: [was, now] }) => ({
            name,
            location: known(location),
            beforeBytes: was,
            afterBytes: now,
            deltaBytes: now - was,
          }))
          .filter((row) => row.deltaBytes !== 0)
          .sort((a, b) => Math.abs(b.deltaBytes) - Math.abs(a.deltaBytes)),
        limit: SHOWN_FUNCTIONS,
      },
    ],
  };
}
