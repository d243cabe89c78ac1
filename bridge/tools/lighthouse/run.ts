import { PenError } from '../../../shared/base/pen-error.ts';
import { BLANK_PAGE, webUrl } from '../../../shared/model/access/policy.ts';
import { describeEmulation } from '../../../shared/model/page/emulation.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { Page } from '../../../shared/tools/context.ts';
import { startBrowser } from '../../browser/browser-process.ts';
import { openRawSession } from '../../browser/deep-link/page-sessions.ts';
import { findBrowser } from '../../browser/find-browser.ts';
import { throwawayProfile } from '../../browser/profile.ts';
import type { BridgeContext } from '../../pipeline/context.ts';
import { auditTab } from './audit-tab.ts';
import type { LighthouseRequest, Outcome } from './messages.ts';
import type { RunHooks } from './run-in-worker.ts';

const hooksOf = (context: BridgeContext): RunHooks => ({
  signal: context.signal,
  progress: (message) => context.progress(message),
  checkAccess: (url) => context.browser.checkAccess(url),
});

function reportOf(outcome: Outcome, { url }: LighthouseRequest): Report {
  if ('report' in outcome) return outcome.report;
  const next =
    outcome.code === 'NO_FCP'
      ? 'The page painted nothing: look at pen_console_messages after pen_navigate.'
      : 'Check that the page loads, with pen_navigate.';
  throw new PenError(`Lighthouse could not audit ${url}.`, outcome.failure, next);
}

async function inOwnTab(context: BridgeContext, page: Page, request: LighthouseRequest): Promise<Report> {
  const openSession = async () => {
    const link = await context.deepLink.attachRaw(page);
    if (!link.session) throw new PenError('Lighthouse lost the deep link.', link.why, link.next);
    return link.session;
  };
  const emulating = Boolean(describeEmulation(page.info.emulation));
  if (emulating) await page.collect.suspendEmulation();
  const report = reportOf(
    await auditTab(openSession, request, { ...hooksOf(context), restore: true }),
    request,
  );
  const suspended = emulating ? ['What pen_emulate set was lifted for this run.'] : [];
  return { ...report, notes: [...(report.notes ?? []), ...suspended] };
}

async function inThrowawayBrowser(
  context: BridgeContext,
  request: LighthouseRequest,
  why: string,
): Promise<Report> {
  context.progress('Starting a browser for Lighthouse');
  const executable = findBrowser(context.options.browserPath);
  const browser = await startBrowser({
    executable,
    profile: throwawayProfile(context.options.home),
    headless: true,
  });
  try {
    const { targetId } = await browser.pipe.send('Target.createTarget', { url: BLANK_PAGE });
    const outcome = await auditTab(() => openRawSession(browser.pipe, targetId), request, {
      ...hooksOf(context),
      restore: false,
    });
    const report = reportOf(outcome, request);
    const signedOut = `This run was signed out, in a throwaway headless browser. ${why}`;
    return { ...report, warnings: [signedOut, ...(report.warnings ?? [])] };
  } finally {
    await browser.close();
  }
}

export async function runLighthouse(
  context: BridgeContext,
  args: Omit<LighthouseRequest, 'url'> & { url?: string },
): Promise<Report> {
  const current = args.url ?? (await context.browser.page()).info.url;
  if (current === BLANK_PAGE)
    throw new PenError('There is no page to audit.', 'The tab is blank.', 'Pass a url.');
  const request = { ...args, url: webUrl(current) };
  await context.browser.checkAccess(request.url);
  const page = await context.browser.page();
  const link = await context.deepLink.attach(page);
  return link.session ? inOwnTab(context, page, request) : inThrowawayBrowser(context, request, link.why);
}
