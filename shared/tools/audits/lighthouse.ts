import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { BLANK_PAGE, webUrl } from '../../model/access/policy.ts';
import { describeEmulation } from '../../model/page/emulation.ts';
import { CATEGORIES, type LighthouseRequest } from '../../protocol/lighthouse.ts';
import type { Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';

// Lighthouse itself needs Node. This is what the server's tool and the panel's have in common.

export const lighthouseSchema = z.strictObject({
  url: z.string().optional(),
  categories: z.array(z.enum(CATEGORIES)).min(1).optional(),
  device: z.enum(['mobile', 'desktop']).default('mobile'),
});

export type LighthouseArgs = z.output<typeof lighthouseSchema>;

export async function lighthouseRequest(
  context: ToolContext,
  { url, categories = [...CATEGORIES], device }: LighthouseArgs,
): Promise<LighthouseRequest> {
  const current = url ?? (await context.browser.page()).info.url;
  if (current === BLANK_PAGE)
    throw new PenError('There is no page to audit.', 'The tab is blank.', 'Pass a url.');
  const request = { url: webUrl(current), categories, device };
  await context.browser.checkAccess(request.url);
  return request;
}

/** Lighthouse emulates a device of its own. */
export async function withoutEmulation(page: Page, audit: () => Promise<Report>): Promise<Report> {
  if (!describeEmulation(page.info.emulation)) return audit();
  await page.collect.suspendEmulation();
  const report = await audit();
  return { ...report, notes: [...(report.notes ?? []), 'What pen_emulate set was lifted for this run.'] };
}
