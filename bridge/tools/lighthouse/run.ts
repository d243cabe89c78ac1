import { PenError } from '../../../shared/base/pen-error.ts';
import { BLANK_PAGE } from '../../../shared/model/access/policy.ts';
import type { LighthouseRequest } from '../../../shared/protocol/lighthouse.ts';
import type { Report } from '../../../shared/report/report.ts';
import {
  type LighthouseArgs,
  lighthouseRequest,
  withoutEmulation,
} from '../../../shared/tools/audits/lighthouse.ts';
import type { Page } from '../../../shared/tools/context.ts';
import { startBrowser } from '../../browser/browser-process.ts';
import { openRawSession } from '../../browser/deep-link/page-sessions.ts';
import { findBrowser } from '../../browser/find-browser.ts';
import { prepareBrowser } from '../../browser/launch.ts';
import { throwawayProfile } from '../../browser/profile.ts';
import type { BridgeContext } from '../../pipeline/context.ts';
import { auditTab } from './audit-tab.ts';
import type { RunHooks } from './run-in-worker.ts';

const hooksOf = (context: BridgeContext): RunHooks => ({
  signal: context.signal,
  progress: (message) => context.progress(message),
  checkAccess: (url) => context.browser.checkAccess(url),
});

async function inOwnTab(context: BridgeContext, page: Page, request: LighthouseRequest): Promise<Report> {
  const openSession = async () => {
    const link = await context.deepLink.attachRaw(page);
    if (!link.session) throw new PenError('Lighthouse lost the deep link.', link.why, link.next);
    return link.session;
  };
  return withoutEmulation(page, () => auditTab(openSession, request, { ...hooksOf(context), restore: true }));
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
    await prepareBrowser(browser, context.options);
    const { targetId } = await browser.pipe.send('Target.createTarget', { url: BLANK_PAGE });
    const report = await auditTab(() => openRawSession(browser.pipe, targetId), request, {
      ...hooksOf(context),
      restore: false,
    });
    const signedOut = `This run was ${context.options.signIn ? 'signed in only by the flags' : 'signed out'}, in a throwaway headless browser. ${why}`;
    return { ...report, warnings: [signedOut, ...(report.warnings ?? [])] };
  } finally {
    await browser.close();
  }
}

export async function runLighthouse(context: BridgeContext, args: LighthouseArgs): Promise<Report> {
  const request = await lighthouseRequest(context, args);
  const page = await context.browser.page();
  const link = await context.deepLink.attach(page);
  return link.session ? inOwnTab(context, page, request) : inThrowawayBrowser(context, request, link.why);
}
