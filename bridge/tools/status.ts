import { z } from 'zod';
import { VERSION } from '../../shared/base/identity.ts';
import { count, duration, plural } from '../../shared/base/units.ts';
import type { Emulation } from '../../shared/model/page/readings.ts';
import type { Report, Section } from '../../shared/report/report.ts';
import { defineTool } from '../../shared/tools/tool.ts';
import { NO_DISPLAY_NOTE, type Options } from '../base/options.ts';
import type { BrowserClient } from '../browser/browser-client.ts';
import type { Account } from '../pipeline/account.ts';
import type { BridgeContext } from '../pipeline/context.ts';
import type { Roots } from '../store/files/roots.ts';

type Survey = Awaited<ReturnType<BrowserClient['survey']>>;

function describeBrowser({ browser: { info }, pages, withheld }: Survey['browsers'][number]): string {
  const facts = [
    info.product,
    info.launched ? 'launched by PEN' : "the user's own",
    plural(pages.length, 'tab') + (withheld > 0 ? ` (${count(withheld)} more on origins not allowed)` : ''),
    ...info.locks.map(({ name, holder }) => `${name} lock held by ${holder}`),
  ];
  return `Browser: ${facts.join(', ')}`;
}

function describeEmulation({ device, cpuThrottling, network }: Emulation): string {
  return (
    [device?.name, cpuThrottling && `CPU ${cpuThrottling}×`, network?.name].filter(Boolean).join(', ') ||
    'none'
  );
}

function browserLines({ browsers, selected }: Survey, options: Options): string[] {
  if (browsers.length === 0) {
    const outlook = options.launch === 'never' ? '' : '; the first call that needs a page launches one';
    return [`Browser: none connected${outlook}`];
  }
  const tab = browsers.flatMap(({ pages }) => pages).find((page) => page.targetId === selected);
  const tabLines = tab
    ? [
        `Tab: ${tab.title} (${tab.url}), target ${tab.targetId}`,
        `Emulation: ${describeEmulation(tab.emulation)}`,
      ]
    : [`Tab: ${selected ? 'the selected one is gone' : 'none selected yet'}`];
  return [...browsers.map(describeBrowser), ...tabLines];
}

function describeRoots({ project }: Roots): string {
  if (project.length === 0) return 'no project root (to read files and sources, add --project-root DIR)';
  return `project ${project.length > 1 ? 'roots' : 'root'} ${project.join(', ')}`;
}

function spendingTable({ byTool }: Account): Section {
  return {
    type: 'table',
    columns: [
      { key: 'tool', label: 'Tool' },
      { key: 'calls', label: 'Calls', unit: 'count' },
      { key: 'tokens', label: 'Tokens', unit: 'count' },
    ],
    rows: [...byTool].map(([tool, spent]) => ({ tool, ...spent })).sort((a, b) => b.tokens - a.tokens),
  };
}

export const statusTool = defineTool({
  name: 'pen_status',
  title: 'Status',
  description: 'Browsers, selected tab, deep link, emulation, jobs and tokens spent.',
  details:
    'Launches nothing. Token counts are estimates of the text returned to this client; images are not counted.',
  schema: z.strictObject({}),
  annotations: { readOnlyHint: true },
  async run(_args, { client, deepLinks, options, roots, jobs, account }: BridgeContext): Promise<Report> {
    const survey = await client.survey();
    const running = jobs.list().filter((job) => !job.finished);
    const jobNames = running.map((job) => `${job.id} (${job.tool}, ${duration(Date.now() - job.startedAt)})`);
    const paused = survey.browsers.some(({ browser }) => browser.info.paused);
    const stranded = survey.browsers.length === 0 && options.launch === 'never';
    const allowed = account.totalTokens ? ` of ${count(account.totalTokens)}` : '';
    return {
      kind: 'status',
      title: `PEN ${VERSION} status`,
      metrics: { browsers: survey.browsers.length, runningJobs: running.length, tokens: account.tokens },
      summary: [
        ...browserLines(survey, options),
        ...(options.lacksDisplay && survey.browsers.some(({ browser }) => browser.pipe)
          ? [NO_DISPLAY_NOTE]
          : []),
        `Deep link: ${deepLinks.describe()}`,
        `Eval ${options.allowEval ? 'on' : 'off'}, masking ${options.redact ? 'on' : 'off'}, ${describeRoots(await roots())}`,
        `Running jobs: ${jobNames.join(', ') || 'none'}`,
        `Tokens returned to this client: about ${count(account.tokens)}${allowed}`,
      ],
      warnings: [
        ...survey.problems,
        ...(paused ? ['The user has paused agents in the PEN panel or popup.'] : []),
      ],
      sections: [spendingTable(account)],
      next: stranded
        ? [{ text: 'Open a browser that has the PEN extension; `pen doctor` checks the setup.' }]
        : [],
    };
  },
});
