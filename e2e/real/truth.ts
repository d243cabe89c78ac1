import { readFileSync, writeFileSync } from 'node:fs';
import type { Case, Metric } from './case.ts';
import type { Figures } from './plain/measure.ts';

/** What a case measured without PEN: as it is, and with its fix. */
export interface Truth {
  page: Figures;
  fixed?: Figures;
}

const FILE = new URL('truths.json', import.meta.url);

/** The "good" limits of https://web.dev/articles/vitals and of Lighthouse's TBT, and ours where there is none. */
const HEALTHY: Record<Case['kind'], Figures> = {
  load: { lcpMs: 2500, cls: 0.1, tbtMs: 200 },
  bloat: { scriptBytes: 1_000_000 },
  interaction: { inpMs: 200 },
  jank: { busyMs: 200 },
  leak: { heapBytesPerRound: 20_000, blobUrlsPerRound: 0, workersPerRound: 0 },
};

/** A fix has to gain this much, and a quarter of the figure. */
const LEAST_GAIN: Record<Metric, number> = {
  lcpMs: 200,
  cls: 0.1,
  tbtMs: 150,
  inpMs: 100,
  responseMs: 300,
  busyMs: 150,
  scriptBytes: 200_000,
  heapBytesPerRound: 500,
  blobUrlsPerRound: 1,
  workersPerRound: 1,
};

function breaches({ kind }: Case, figures: Figures): string[] {
  const measured = new Map(Object.entries(figures));
  return Object.entries(HEALTHY[kind])
    .filter(([metric, limit]) => (measured.get(metric) ?? Infinity) > limit)
    .map(([metric]) => metric);
}

/** Where the measurement does not bear out the case. */
export function doubtsAbout(subject: Case, { page, fixed = {} }: Truth): string[] {
  const { fault, kind, hasTwin } = subject;
  if (!fault) return breaches(subject, page).map((metric) => `${metric} is not healthy`);
  const [before = 0, after = Infinity] = [page[fault.metric], fixed[fault.metric]];
  const gains = before - after >= Math.max(LEAST_GAIN[fault.metric], before / 4);
  const twinBreaches = hasTwin || kind === 'leak' ? breaches(subject, fixed) : [];
  return [
    ...(gains ? [] : [`the fix gains too little ${fault.metric}`]),
    ...twinBreaches.map((metric) => `the twin's ${metric} is not healthy`),
  ];
}

export function describeTruth({ fault, kind }: Case, { page, fixed }: Truth): string {
  if (fault) return `${fault.metric} ${page[fault.metric]}, fixed ${fixed?.[fault.metric]}`;
  return Object.entries(page)
    .filter(([metric]) => metric in HEALTHY[kind])
    .map((entry) => entry.join(' '))
    .join(', ');
}

export const readTruths = (): Record<string, Truth | undefined> => JSON.parse(readFileSync(FILE, 'utf8'));

export function recordTruth(name: string, truth: Truth): void {
  const entries = Object.entries({ ...readTruths(), [name]: truth }).toSorted(([a], [b]) =>
    a.localeCompare(b, 'en'),
  );
  writeFileSync(
    FILE,
    `{\n${entries.map((entry) => `  ${entry.map((part) => JSON.stringify(part)).join(': ')}`).join(',\n')}\n}\n`,
  );
}
