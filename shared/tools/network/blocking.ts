import { z } from 'zod';
import { describeBlocking } from '../../analysis/network/blocking-report.ts';
import { caveatsOf } from '../../analysis/network/caveats.ts';
import { hasBlockingStatus, markBlocking } from '../../model/network/resource-timing.ts';
import { defineTool } from '../tool.ts';

const UNMARKED =
  "Before version 145 Chrome does not mark requests, so this is the page's Resource Timing: it lacks scripts in the body, and files still loading.";

export const networkBlocking = defineTool({
  name: 'pen_network_blocking',
  title: 'Render-blocking resources',
  description: 'Scripts and stylesheets that Chrome marked render-blocking in this load.',
  details:
    "Uses Chrome's own marking, not a guess from the type or the priority. Scripts in the body that stop the parser are listed too, as blocking the content below them.",
  schema: z.strictObject({}),
  annotations: { readOnlyHint: true },
  async run(_args, context) {
    const page = await context.browser.page();
    const list = await page.collect.listRequests({ initiators: true });
    const { warnings, notes } = caveatsOf(list);
    if (list.cleared)
      warnings.push("The page's load was cleared from the list: reload to see what blocks it.");
    const isMarked = hasBlockingStatus(list.requests);
    if (!isMarked) notes.push(UNMARKED);
    const requests = isMarked
      ? list.requests
      : markBlocking(list.requests, await page.collect.blockingUrls());
    return { ...describeBlocking(requests, page.info.url, context.settings.charts), warnings, notes };
  },
});
