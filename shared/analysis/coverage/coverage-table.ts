import { bytes, percent } from '../../base/units.ts';
import { unusedShare, type Weight } from '../../model/coverage/usage.ts';
import type { Column, Finding, Row, TableSection } from '../../report/report.ts';

/** Less than this is not worth another request. */
const WORTH_BYTES = 20_000;
const CRITICAL_BYTES = 200_000;
const MAX_FINDINGS = 3;

export const describeWeight = (weight: Weight): string =>
  `${bytes(weight.unusedBytes)} of ${bytes(weight.totalBytes)} (${percent(unusedShare(weight))})`;

/** The files that waste enough to act on, each with the part of a finding that depends only on its weight. */
export function wasteful<File extends Weight & { url: string }>(
  files: File[],
): [File, Pick<Finding, 'severity' | 'costBytes' | 'url'>][] {
  return files
    .filter((file) => file.unusedBytes >= WORTH_BYTES)
    .slice(0, MAX_FINDINGS)
    .map((file) => [
      file,
      {
        severity: file.unusedBytes >= CRITICAL_BYTES ? 'critical' : 'warning',
        costBytes: file.unusedBytes,
        url: file.url,
      },
    ]);
}

export function coverageTable(
  label: string,
  parts: (Weight & Row)[],
  limit: number,
  more: Column[] = [],
): TableSection {
  return {
    type: 'table',
    title: `By ${label.toLowerCase()}`,
    columns: [
      { key: 'name', label, unit: 'url' },
      { key: 'totalBytes', label: 'Size', unit: 'bytes' },
      { key: 'unusedBytes', label: 'Unused', unit: 'bytes' },
      { key: 'share', label: '%', unit: 'percent' },
      ...more,
    ],
    rows: parts.map((part) => ({ ...part, share: unusedShare(part) })),
    limit,
  };
}
