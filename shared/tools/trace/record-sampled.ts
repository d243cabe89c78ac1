import { abortable, within } from '../../base/waiting.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { Step } from '../../model/page/steps.ts';
import { BUSY_PAGE_MS } from '../../model/trace/recording-start.ts';
import { runActivity } from '../activity.ts';
import type { ToolContext } from '../context.ts';
import { JUST_RECORDED } from './page-knowledge.ts';
import { DEFAULT_DURATION_MS } from './record.ts';

/**
 * Profiles the main thread at a chosen interval, which takes the Profiler domain and so the deep link.
 * Gives undefined where there is none.
 */
export async function recordAtInterval(
  context: ToolContext,
  options: { intervalUs: number; steps?: Step[]; durationMs?: number },
): Promise<Capture | undefined> {
  const page = await context.browser.page();
  const { session } = (await context.deepLink.available()) ? await context.deepLink.attach(page) : {};
  if (!session) return undefined;
  const writer = await context.captures.create('cpuprofile');
  const record = async (): Promise<string> => {
    await session.send('Profiler.enable');
    await session.send('Profiler.setSamplingInterval', { interval: options.intervalUs });
    await session.send('Profiler.start');
    await within(BUSY_PAGE_MS, page.collect.discardOptimizedCode(), () => {});
    const { steps, durationMs } = options;
    const endsAt = Date.now() + (durationMs ?? 0);
    await runActivity(context, { steps, durationMs: durationMs ?? DEFAULT_DURATION_MS });
    await runActivity({ ...context, drive: undefined }, { durationMs: endsAt - Date.now() });
    return JSON.stringify((await session.send('Profiler.stop')).profile);
  };
  try {
    await writer.write(await abortable(record(), context.signal));
    const capture = await writer.finish({ pageUrl: page.info.url, targetId: page.info.targetId });
    context.state.get(JUST_RECORDED).add(capture);
    return capture;
  } finally {
    // This also ends a profile that was left running.
    await within(BUSY_PAGE_MS, session.send('Profiler.disable'), () => {}).catch(() => {});
    await writer.discard();
  }
}
