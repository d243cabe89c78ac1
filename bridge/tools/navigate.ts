import { z } from 'zod';
import { PenError } from '../../shared/base/pen-error.ts';
import { clip, duration, plural } from '../../shared/base/units.ts';
import { webUrl } from '../../shared/model/access/policy.ts';
import { statusWarnings } from '../../shared/model/page/load-failure.ts';
import type { Navigation } from '../../shared/model/page/readings.ts';
import type { Report } from '../../shared/report/report.ts';
import { defineTool } from '../../shared/tools/tool.ts';
import type { BridgeContext } from '../pipeline/context.ts';

function describe(navigation: Navigation, waitSeconds: number): Report {
  const { url, title, status, redirects, loaded, ttfbMs, domContentLoadedMs, loadMs } = navigation;
  const timings = Object.entries({ TTFB: ttfbMs, DOMContentLoaded: domContentLoadedMs, load: loadMs });
  const timing = timings
    .flatMap(([name, ms]) => (ms === undefined ? [] : [`${name} ${duration(ms)}`]))
    .join(', ');
  const measured = Object.entries({ status, ttfbMs, domContentLoadedMs, loadMs });
  const warnings = [
    ...(loaded
      ? []
      : [
          `The page had not finished loading after ${waitSeconds} s. pen_network_waterfall shows what is pending.`,
        ]),
    ...(navigation.endedHungPage
      ? ['The previous page was not answering, so PEN ended its process. Tabs that shared it need a reload.']
      : []),
    ...statusWarnings(status),
  ];
  return {
    kind: 'navigation',
    title: loaded ? 'Loaded' : 'Still loading',
    pageUrl: url,
    metrics: Object.fromEntries(
      measured.flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
    ),
    summary: [
      `${status ? `${status} ` : ''}${url}${redirects > 0 ? ` after ${plural(redirects, 'redirect')}` : ''}`,
      ...(title ? [`Title: ${JSON.stringify(clip(title, 120))}`] : []),
      ...(timing ? [timing] : []),
      ...navigation.dialogs.map((answered) => `Dialog ${answered}.`),
    ],
    warnings,
  };
}

const said = (title: string, line: string): Report => ({
  kind: 'navigation',
  title,
  metrics: {},
  summary: [line],
});

export const navigateTool = defineTool({
  name: 'pen_navigate',
  title: 'Navigate',
  description:
    'Load a URL, go back or forward, reload, open a new tab or close this one. Returns once loaded.',
  details:
    'Only http and https. With no tab selected, `goto` uses a blank tab or one already on that origin, else opens one. ' +
    '`new` selects the tab that it opens. A "Leave site?" dialog is accepted and any other is dismissed; the reply says so. ' +
    'A page that has not answered for 10 s has its process ended first, as "Exit page" in the browser does.',
  schema: z.strictObject({
    action: z.enum(['goto', 'back', 'forward', 'reload', 'new', 'close']).default('goto'),
    url: z.string().optional(),
    wait: z.number().min(0).max(300).default(30).describe('seconds, at most'),
  }),
  annotations: { readOnlyHint: false, destructiveHint: true },
  async run({ action, url: given, wait }, context: BridgeContext) {
    const { browser } = context;
    if (action === 'close') {
      await browser.closePage();
      return said('Closed', 'The tab is closed, and none is selected.');
    }
    if (action === 'goto' && !given)
      throw new PenError(
        'There is nowhere to go.',
        'Action "goto" needs `url`.',
        'Pass a URL, or another action.',
      );
    const url = given && (action === 'goto' || action === 'new') ? webUrl(given) : undefined;
    if (action === 'new') {
      if (url) await browser.checkAccess(url);
      await browser.select();
    }
    const page = await browser.page();
    const opened = `Target ID: ${page.info.targetId}`;
    if (action === 'new' && !url) return said('Opened a blank tab', opened);
    const navigation = await page.collect.navigate({
      action: action === 'new' ? 'goto' : action,
      url,
      timeoutMs: wait * 1000,
    });
    const report = describe(navigation, wait);
    return action === 'new' ? { ...report, summary: [...(report.summary ?? []), opened] } : report;
  },
});
