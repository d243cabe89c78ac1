import { describeSecondLoad, mayHaveCompiled } from '../../analysis/diagnose/cold-compile.ts';
import type { ScreenFrame } from '../../model/diagnose/observations.ts';
import type { Navigation } from '../../model/page/readings.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import { recordTrace } from '../trace/record.ts';
import { comeToRest, loadOrReload, type WorkflowArgs } from './open-page.ts';
import { readWatched, type Watched, watchPage } from './watch-page.ts';

export interface Recorded extends Watched {
  /** Missing when only an interaction was recorded. */
  navigation?: Navigation;
  /** Whether the page had gone quiet when the recording ended. */
  atRest: boolean;
  /** Says that this was not the call's first load, and why. */
  loadNote?: string;
  /** Of a load, and only where a picture will be shown. */
  screenFrames: ScreenFrame[];
}

/** Records a load followed by the steps, or the steps alone, with every primitive at once. */
export async function record(
  context: ToolContext,
  page: Page,
  { url, steps, durationMs }: WorkflowArgs & { durationMs?: number },
  loads: boolean,
  /** `act` acts and waits in place of the steps and the wait for rest. */
  { isRepeat = false, act }: { isRepeat?: boolean; act?: () => Promise<void> } = {},
): Promise<Recorded> {
  const { collect } = page;
  const startUrl = url ?? page.info.url;
  await context.browser.lock('tracing');
  const [since] = await Promise.all([watchPage(page), loads && collect.bypassCache()]);
  let atRest = true;
  let markMs = 0;
  let endedAt = 0;
  let navigation: Navigation | undefined;
  let screenFrames: ScreenFrame[] = [];
  const capture = await recordTrace(context, {
    async during() {
      if (loads) {
        // A report is worth having without its filmstrip.
        if (context.settings.charts) await collect.startFilmstrip().catch(() => {});
        navigation = await loadOrReload(context, page, url);
        atRest = navigation.loaded && (await comeToRest(context, page));
        if (context.settings.charts) screenFrames = await collect.stopFilmstrip().catch(() => []);
      }
      if (!loads || steps?.length) {
        await (act ? act() : runActivity(context, { steps, durationMs }));
        atRest = act !== undefined || (await comeToRest(context, page));
        markMs = await collect.markClock();
      }
      endedAt = Date.now();
    },
  });
  // Steps are never repeated unasked.
  if (loads && !isRepeat && !steps?.length) {
    const { requests } = await collect.listRequests({ since });
    if (mayHaveCompiled(requests)) {
      await context.captures.remove(capture.id);
      const second = await record(context, page, { url: startUrl }, loads, { isRepeat: true });
      return { ...second, loadNote: describeSecondLoad(requests, second.network.requests) };
    }
  }
  const replay = { url: startUrl, steps: steps?.length ? steps : undefined };
  const watched = await readWatched(context, page, capture, { since, loads, replay, endedAt, markMs });
  return { ...watched, navigation, atRest, screenFrames };
}
