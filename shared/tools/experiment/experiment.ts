import {
  type Baseline,
  differences,
  loadBaseline,
  saveBaseline,
} from '../../analysis/experiment/baseline.ts';
import { breakage } from '../../analysis/experiment/breakage.ts';
import { cautions } from '../../analysis/experiment/cautions.ts';
import { type Comparison, compare } from '../../analysis/experiment/compare.ts';
import {
  describeRuns,
  effectMetrics,
  effectsTable,
  errorsList,
  intervalChart,
  summarise,
} from '../../analysis/experiment/report.ts';
import { type Arm, runInterleaved } from '../../analysis/experiment/schedule.ts';
import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { parseWebUrl, webUrl } from '../../model/access/policy.ts';
import type { Changes } from '../../model/experiment/changes.ts';
import { introducedErrors, type Run } from '../../model/experiment/run.ts';
import { describeEmulation } from '../../model/page/emulation.ts';
import type { Step } from '../../model/page/steps.ts';
import type { NextStep, Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapLocations } from '../sources/map-locations.ts';
import { describeChanges, hasChanges, readChanges, requireMatches } from './changes.ts';
import { checkControl } from './check-control.ts';
import { Loader } from './loader.ts';
import type { ExperimentArgs } from './schema.ts';

interface Experiment {
  args: ExperimentArgs;
  context: ToolContext;
  page: Page;
  url: string;
  steps: Step[];
  changes: Changes;
  loader: Loader;
}

export async function runExperiment(args: ExperimentArgs, context: ToolContext): Promise<Report> {
  const changes = await readChanges(args, context);
  if (args.save && args.against && hasChanges(changes)) {
    const why = 'A baseline is the unchanged page, and this call would measure only the changed one.';
    throw new PenError('save cannot go with both against and a change.', why, 'Save in a call of its own.');
  }
  const baseline =
    args.against === undefined ? undefined : await loadBaseline(context.documents, args.against);
  const page = await context.browser.page();
  const url = pageToLoad(args.url ?? baseline?.conditions.url, page);
  const steps = args.steps ?? baseline?.conditions.steps ?? [];
  const timesCpu = Boolean(args.save || baseline);
  const countsFrames = Boolean(changes.css) && steps.length > 0;
  const loader = new Loader(context, page, { url, steps, timesCpu, countsFrames });
  const experiment = { args, context, page, url, steps, changes, loader };

  await page.collect.beginExperiment({ url, changes });
  await Promise.all([page.collect.watchVitals(), page.collect.watchErrors()]);
  context.progress('Warming up');
  await loader.warmUp('control');
  if (hasChanges(changes)) await loader.warmUp('variant');
  requireMatches(await page.collect.experimentMatches(), loader.requested, url);

  if (baseline) return againstBaseline(experiment, baseline);
  return args.save && !hasChanges(changes) ? baselineOnly(experiment) : sideBySide(experiment);
}

function pageToLoad(given: string | undefined, page: Page): string {
  if (given !== undefined) return webUrl(given);
  if (parseWebUrl(page.info.url)) return page.info.url;
  throw new PenError('There is no page to load.', 'The tab is blank, and no url was given.', 'Pass url.');
}

async function measure(
  { loader, context }: Experiment,
  arm: Arm,
  done: number,
  planned: number,
): Promise<Run> {
  context.progress(`Load ${done + 1} of ${planned}`, done / planned);
  return loader.measure(arm);
}

async function measureOneArm(experiment: Experiment, runs: number): Promise<Run[]> {
  const arm = hasChanges(experiment.changes) ? 'variant' : 'control';
  const measured: Run[] = [];
  while (measured.length < runs) measured.push(await measure(experiment, arm, measured.length, runs));
  return measured;
}

function asBaseline({ url, steps, page, loader, changes }: Experiment, runs: Run[]): Baseline {
  const conditions = {
    url,
    steps,
    emulation: describeEmulation(page.info.emulation) ?? '',
    browser: page.browser.product,
    viewport: loader.viewport,
    intercepted: [...changes.block, ...changes.defer, ...changes.override.map((one) => one.url)].join(', '),
  };
  return { savedAt: Date.now(), conditions, watchMs: loader.watchMs, runs };
}

function requirePaint(...arms: Run[][]): void {
  if (arms.flat().some((run) => run.metrics.fcpMs !== undefined)) return;
  throw new PenError(
    'There is nothing to compare: the page never painted.',
    'It shows no text or image, or its window is minimised.',
    'Look at it with pen_screenshot. If it draws late, add a wait step.',
  );
}

/** Saves if asked to, and gives the call that follows. */
async function save(experiment: Experiment, runs: Run[]): Promise<NextStep[]> {
  const { args, context } = experiment;
  if (!args.save) return [];
  await saveBaseline(context.documents, args.save, asBaseline(experiment, runs));
  return [
    {
      text: `Saved as "${args.save}". After your edit`,
      tool: 'pen_experiment',
      args: { against: args.save },
    },
  ];
}

async function baselineOnly(experiment: Experiment): Promise<Report> {
  const { url, args } = experiment;
  const runs = await measureOneArm(experiment, args.runs);
  requirePaint(runs);
  const { metrics, table } = describeRuns(runs);
  return {
    kind: 'baseline',
    title: `Baseline: ${clip(url, 150)}`,
    pageUrl: url,
    metrics: { ...metrics, runs: runs.length },
    summary: [`${runs.length} loads after a warm-up, with an empty cache.`],
    sections: [table],
    next: await save(experiment, runs),
  };
}

async function sideBySide(experiment: Experiment): Promise<Report> {
  const { args, changes } = experiment;
  let distorted: string | undefined;
  const outcome = await runInterleaved(
    (arm, done, planned) => measure(experiment, arm, done, planned),
    args.runs,
    async (control) => {
      if (hasChanges(changes)) distorted = await checkControl(experiment.loader, control);
      return !distorted;
    },
  );
  const { control, variant, comparison, extended } = outcome;
  const more = extended ? ` (${args.runs} were too noisy)` : '';
  const method = `${control.length} loads an arm${more}, interleaved, with an empty cache.`;
  const report = await compared(experiment, [control, variant], comparison, method, ['Control', 'Variant']);
  if (distorted) return withheld(report, distorted);
  if (!hasChanges(changes))
    report.notes?.push('No block, defer, css or override was given, so this shows only the noise.');
  const confirm = { text: 'To confirm a real edit, first save a baseline', tool: 'pen_experiment' };
  const { url, steps } = args;
  const unsaved = report.verdict === 'improved' ? [{ ...confirm, args: { url, steps, save: 'before' } }] : [];
  return { ...report, next: args.save ? await save(experiment, control) : unsaved };
}

async function againstBaseline(experiment: Experiment, baseline: Baseline): Promise<Report> {
  const { args, loader } = experiment;
  // A late shift that the edit removed must have had the same time to show.
  loader.watchMs = Math.max(loader.watchMs, baseline.watchMs);
  const runs = await measureOneArm(experiment, args.runs);
  const [before, after] = [baseline.runs, runs].map((arm) => arm.map((run) => run.metrics));
  const savedAt = `${new Date(baseline.savedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const method = `${runs.length} loads against the ${before.length} of "${args.against}" (${savedAt}), with an empty cache.`;
  const comparison = compare(before, after, { apart: true });
  const report = await compared(experiment, [baseline.runs, runs], comparison, method, ['Baseline', 'Now']);
  const distorted =
    hasChanges(experiment.changes) &&
    (await checkControl(loader, [await loader.measure('control'), await loader.measure('control')]));
  if (distorted) return withheld(report, distorted);
  const changed = differences(baseline, asBaseline(experiment, runs));
  if (changed.length > 0)
    report.warnings?.unshift(
      `The conditions differ from the baseline's, which may explain any change: ${changed.join('; ')}.`,
    );
  return { ...report, next: await save(experiment, runs) };
}

/** None of the figures is given: they would be those of another page. */
function withheld({ kind, title, pageUrl }: Report, distorted: string): Report {
  return {
    kind,
    title,
    pageUrl,
    verdict: 'inconclusive',
    metrics: {},
    summary: [
      distorted,
      'So the change cannot be judged this way. A response that PEN replaces arrives in one piece, and a replaced document may not call other local hosts.',
    ],
    next: [
      {
        text: 'Save a baseline, make the edit for real, then compare',
        tool: 'pen_experiment',
        args: { url: pageUrl, save: 'before' },
      },
    ],
  };
}

async function compared(
  { context, page, url, changes, loader }: Experiment,
  [control, variant]: [Run[], Run[]],
  comparison: Comparison,
  method: string,
  names: [string, string],
): Promise<Report> {
  requirePaint(control, variant);
  const errors = introducedErrors(control, variant);
  const located = errors.filter((error) => error.location);
  const mapped = await mapLocations(
    context,
    located.flatMap((error) => error.location ?? []),
    'call-site',
  );
  for (const [index, error] of located.entries()) error.location = mapped.locations[index];
  const cssRules =
    changes.css === undefined ? undefined : await page.collect.countCssRules({ css: changes.css });
  const { done, warnings } = describeChanges(await page.collect.experimentMatches(), cssRules, url);
  const broken = breakage(control, variant);
  const notes = [
    loader.renders.get('control')?.renders !== undefined &&
      'Renders were counted once an arm, in its warm-up.',
    loader.hasServiceWorker &&
      "The page's service worker was bypassed, so these are the loads of a first visit.",
    changes.override.length > 0 &&
      "An override keeps the server's response time; its download time is scaled by size.",
    loader.neverQuiet && 'The network never went quiet, so each load was watched for a fixed time.',
  ];
  return {
    kind: 'experiment',
    title: `Experiment: ${clip(url, 150)}`,
    // A gain that comes with a broken page is a trade, not an improvement.
    verdict: broken.length > 0 && comparison.verdict === 'improved' ? 'mixed' : comparison.verdict,
    pageUrl: url,
    metrics: { ...effectMetrics(comparison), runs: variant.length, newErrors: errors.length },
    summary: [
      ...summarise(comparison),
      hasChanges(changes) ? `Variant: ${done || 'no change'}. ${method}` : method,
    ],
    warnings: [...warnings, ...broken, ...cautions(control, variant, comparison)],
    notes: notes.filter((note) => note !== false),
    sections: [effectsTable(comparison, names), errorsList(errors, variant.length)],
    charts: context.settings.charts ? [intervalChart(comparison, names)] : undefined,
  };
}
