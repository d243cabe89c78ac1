import { censusLeaks } from '../../analysis/leak/census-leaks.ts';
import { type CounterTrend, counterTrends, heapTrend } from '../../analysis/leak/counter-trends.ts';
import type { Leak } from '../../analysis/leak/leak.ts';
import { mergeLeaks } from '../../analysis/leak/merge-leaks.ts';
import { isSuspect } from '../../analysis/leak/trend.ts';
import type { Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { Hunt, type HuntPlan, type Measurements } from './hunt.ts';
import { leakReport, replacedDocumentReport } from './leak-report.ts';
import { locateSites } from './locate-sites.ts';
import { SnapshotSeries } from './snapshot-series.ts';

const MAX_LEAKS = 12;
const MAX_SUSPECTS = 200;

/** Without a confirmation, code that is still being compiled can add this much a round. */
const SURE_HEAP_BYTES = 200_000;

/** Strings and buffers in closures show in the size of the heap and nowhere else. */
function unseenLeak({ samples, schedule }: Measurements): Leak[] {
  const heap = heapTrend(samples, schedule);
  const certain = schedule.confirmed || heap.perRound >= SURE_HEAP_BYTES;
  // Start-up alone makes the heap grow ever more slowly.
  if (heap.shape !== 'growing') return [];
  const details = [
    'The heap grows, but no count of objects does: most likely strings or buffers in a closure.',
  ];
  const bytesPerRound = Math.round(heap.perRound);
  return [{ kind: 'retained', what: 'heap', bytesPerRound, certain, sites: [], details }];
}

async function fromCensus(page: Page, measured: Measurements, suspects: CounterTrend[]): Promise<Leak[]> {
  const counters = suspects.map(({ kind, key }) => ({ kind, key }));
  const holders = counters.length > 0 ? await page.collect.findHolders({ counters }) : [];
  const leaks = censusLeaks(suspects.map((suspect, index) => ({ ...suspect, holder: holders[index] })));
  return leaks.length > 0 ? leaks : unseenLeak(measured);
}

function levelledNames(trends: CounterTrend[]): string[] {
  const levelled = trends.filter(({ shape, kind }) => shape === 'levelled' && kind !== 'function');
  const label = ({ kind, label }: CounterTrend): string =>
    ({ collection: `entries of one ${label}`, detached: `detached ${label}` })[kind as string] ?? label;
  return [...new Set(levelled.map(label))];
}

const bySize = (a: Leak, b: Leak): number =>
  Number(b.certain) - Number(a.certain) || (b.bytesPerRound ?? 0) - (a.bytesPerRound ?? 0);

/** The whole of pen_find_leak, on the page as it is now. */
export async function findLeaks(
  context: ToolContext,
  page: Page,
  plan: HuntPlan,
  pageUrl: string,
): Promise<Report> {
  const link = await context.deepLink.attach(page);
  const snapshots = link.session && new SnapshotSeries(context, page, link.session);
  try {
    const measured = await new Hunt(context, page, plan, snapshots).run();
    if (!measured) return replacedDocumentReport(pageUrl);
    context.progress('Finding what holds the growth');
    const trends = counterTrends(measured.samples, measured.schedule);
    const suspects = trends.filter(isSuspect);
    const isClass = ({ kind }: CounterTrend): boolean => kind === 'class' || kind === 'function';
    const likeliest = suspects
      .toSorted((a, b) => Number(isClass(a)) - Number(isClass(b)))
      .slice(0, MAX_SUSPECTS);
    const found = snapshots
      ? mergeLeaks(await snapshots.leaks(measured.schedule, likeliest), likeliest)
      : await fromCensus(page, measured, likeliest);
    const leaks = found.sort(bySize).slice(0, MAX_LEAKS);
    const notes = await locateSites(context, page, leaks, pageUrl);
    if (found.length > leaks.length)
      notes.push(`${found.length - leaks.length} smaller leaks are not listed.`);
    const outcome = {
      ...measured,
      pageUrl,
      leaks,
      notes,
      gained: suspects
        .filter(({ kind }) => kind === 'class')
        .map(({ label, perRound }) => ({ name: label, perRound })),
      levelled: leaks.length > 0 ? [] : levelledNames(trends),
      captureId: leaks.length > 0 ? snapshots?.keepLast() : undefined,
      missing: link.session ? undefined : link,
    };
    return leakReport(outcome, context.settings.charts);
  } finally {
    await snapshots?.close();
  }
}
