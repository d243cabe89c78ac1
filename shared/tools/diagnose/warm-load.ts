import { isProblem } from '../../analysis/diagnose/conclude.ts';
import { diagnose } from '../../analysis/diagnose/diagnose.ts';
import { duration } from '../../base/units.ts';
import { isDevBuild } from '../../model/owners/build.ts';
import type { Page, ToolContext } from '../context.ts';
import type { WorkflowArgs } from './open-page.ts';
import { type Recorded, record } from './record.ts';

/** The rules that blame the time that a server took. */
const OF_THE_SERVER = new Set(['slow-server', 'slow-request', 'serial-fetches', 'render-blocking']);
/** Less than this between two loads is noise. */
const COMPILING_MS = 250;

/**
 * A development server compiles a route when it is first asked for it, which looks just like a slow handler.
 * A second load tells them apart. Steps are never repeated unasked.
 */
export async function recordWarmLoad(
  context: ToolContext,
  page: Page,
  args: WorkflowArgs,
): Promise<Recorded> {
  const first = await record(context, page, args, true);
  if (args.steps?.length || !isDevBuild(first.recording)) return first;
  if (
    !diagnose(first.recording).findings.some(
      (finding) => isProblem(finding) && OF_THE_SERVER.has(finding.rule),
    )
  )
    return first;
  const second = await record(
    context,
    await context.browser.page(),
    { url: first.recording.replay.url },
    true,
  );
  const slowerMs = (first.recording.paint?.atMs ?? 0) - (second.recording.paint?.atMs ?? 0);
  const note = `This is a second load. The first took ${duration(slowerMs)} longer, as a dev server compiles on first use.`;
  return slowerMs < COMPILING_MS ? second : { ...second, loadNote: note };
}
