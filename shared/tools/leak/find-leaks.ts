import { findCauses } from '../../analysis/leak/causes.ts';
import { censusLeaks, heapLeak } from '../../analysis/leak/census-leaks.ts';
import { counterTrends, heapTrend, idOf, likeliest } from '../../analysis/leak/counter-trends.ts';
import { joinSnapshots } from '../../analysis/leak/join-snapshots.ts';
import type { Suspect } from '../../analysis/leak/leak.ts';
import { leakReport, replacedDocumentReport } from '../../analysis/leak/leak-report.ts';
import { isSuspect } from '../../analysis/leak/trend.ts';
import type { Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { withSourceLines } from '../sources/source-lines.ts';
import { Hunt, type HuntPlan } from './hunt.ts';
import { locateLeaks, locateSuspects } from './locate-evidence.ts';
import { addVersion } from './package-versions.ts';
import { SnapshotSeries } from './snapshot-series.ts';

const OUT_OF_TIME =
  'Heap snapshots would have taken too long, so there are no sizes by holder. Passing confirm lifts the time limit.';

async function addPaths(page: Page, suspects: Suspect[]): Promise<void> {
  const held = suspects.filter(({ kind }) =>
    ['collection', 'contents', 'class', 'function', 'detached'].includes(kind),
  );
  if (held.length === 0) return;
  const holders = await page.collect.findHolders({ counters: held.map(({ kind, key }) => ({ kind, key })) });
  for (const [index, holder] of holders.entries()) Object.assign(held[index], holder);
}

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
    const hunted = await new Hunt(context, page, plan, snapshots).run();
    if (!hunted) return replacedDocumentReport(pageUrl);
    context.progress('Finding what holds the growth');
    const { samples, schedule, observations, watchedRounds, compared } = hunted;
    const trends = counterTrends(samples, schedule);
    const suspects: Suspect[] = likeliest(trends.filter(isSuspect)).map((trend) =>
      Object.assign(trend, observations.get(idOf(trend))),
    );
    const accumulations = compared ? await snapshots?.leaks(schedule, suspects) : undefined;
    if (!accumulations) await addPaths(page, suspects);
    // Snapshots have the generated names.
    const asCounted = suspects.map((suspect) => ({ ...suspect }));
    // Nothing is measured from here on.
    await page.collect.holdScripts();
    const notes = await locateSuspects(context, suspects);
    const leaks = accumulations
      ? joinSnapshots(censusLeaks(suspects), accumulations, asCounted, hunted)
      : censusLeaks(suspects);
    if (!accumulations && suspects.length === 0) leaks.push(...heapLeak(hunted));
    notes.push(...(await locateLeaks(context, page, leaks)));
    const heapGrows = heapTrend(samples, schedule).shape === 'growing';
    const found = findCauses(leaks, {
      pageUrl,
      suspects,
      watchedRounds,
      compared,
      heapGrows,
      roundMs: plan.roundMs,
    });
    await Promise.all(found.causes.map(({ blame }) => addVersion(context.files, blame)));
    const isPointedAt = found.causes.some(({ leaks: [{ nodeId }] }) => nodeId !== undefined);
    const outcome = {
      ...{ ...hunted, ...found, pageUrl, trends, repeat: plan.repeat },
      notes: [...new Set(notes), ...(hunted.outOfTime && found.causes.length > 0 ? [OUT_OF_TIME] : [])],
      captureId: isPointedAt ? snapshots?.keepLast() : undefined,
      missing: link.session ? undefined : link,
    };
    return await withSourceLines(context, leakReport(outcome, context.settings.charts));
  } finally {
    await snapshots?.close();
  }
}
