import { within } from '../../base/waiting.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { BUSY_PAGE_MS } from '../../model/trace/recording-start.ts';
import type { ToolContext } from '../context.ts';
import { type Ending, readWatched, watchPage } from '../diagnose/watch-page.ts';
import { diagnoseAndKeep } from './diagnose-trace.ts';
import { type RecordOptions, recordTrace } from './record.ts';

/**
 * Records a trace while watching the page as a workflow does, so that both find the same. A page that is too busy to
 * be watched or read is well worth a trace, which is then diagnosed by itself.
 */
export async function recordWatched(context: ToolContext, options: RecordOptions): Promise<Capture> {
  const unlessStuck = <Result>(asked: Promise<Result>): Promise<Result | undefined> =>
    within(BUSY_PAGE_MS, asked, () => undefined).catch(() => undefined);
  await context.browser.lock('tracing');
  const page = await context.browser.page();
  const since = await unlessStuck(watchPage(page));
  if (since === undefined) return recordTrace(context, options);
  let ending: Ending | undefined;
  const atEnd = async (): Promise<void> => {
    const markMs = await unlessStuck(page.collect.markClock());
    ending = markMs === undefined ? undefined : { markMs, endedAt: Date.now() };
  };
  const capture = await recordTrace(context, { ...options, atEnd });
  if (!ending) return capture;
  const replay = { url: page.info.url, steps: options.steps?.length ? options.steps : undefined };
  try {
    const { recording } = await readWatched(context, page, capture, { ...ending, since, replay });
    await diagnoseAndKeep(context, recording);
  } catch {
    context.signal.throwIfAborted();
  }
  return capture;
}
