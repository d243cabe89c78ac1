import { fromBase64 } from '../../base/base64.ts';
import { bytes } from '../../base/units.ts';
import { sleep, within } from '../../base/waiting.ts';
import type { Capture, CaptureMeta, CaptureWriter } from '../../model/captures/capture.ts';
import { decodeCapture } from '../../model/captures/decode-capture.ts';
import type { Step } from '../../model/page/steps.ts';
import {
  CPU_CATEGORIES,
  chooseCategories,
  SOURCE_CATEGORIES,
  TRACE_CATEGORIES,
} from '../../model/trace/categories.ts';
import { nameThePage } from '../../model/trace/name-the-page.ts';
import type { TracedFrame } from '../../model/trace/recording-start.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import { JUST_RECORDED } from './page-knowledge.ts';

export interface RecordOptions {
  /** Record a load: of the current page, or of `url` from a blank page. */
  reload?: boolean;
  url?: string;
  ignoreCache?: boolean;
  /** Run after the load, if there is one. */
  steps?: Step[];
  /** Without a load or steps: how long to record (5 s). With either: the least time to record. */
  durationMs?: number;
  /** How long a load is watched even if it looks finished. Repeated runs can afford less. */
  leastLoadMs?: number;
  /** Runs while recording, in place of steps and a duration, for a caller that loads and waits by itself. */
  during?: () => Promise<void>;
  /** Runs last, while still recording. */
  atEnd?: () => Promise<void>;
  /** Added to the defaults; see `chooseCategories`. */
  categories?: string[];
  /** `cpuprofile` records JavaScript samples and little else. */
  kind?: 'trace' | 'cpuprofile';
}

export const DEFAULT_DURATION_MS = 5000;
/** A page can paint late off a timer, with nothing to show for it before. This covers every LCP that is good. */
const LEAST_LOAD_MS = 2500;
const QUIET_MS = 500;
/** After the load event. A page that polls or animates never goes quiet. */
const MOST_SETTLING_MS = 5000;
const LOAD_TIMEOUT_MS = 30_000;
/**
 * Chrome reports an interaction only once its frame has been presented.
 * https://w3c.github.io/event-timing/
 */
const PRESENTATION_MS = 150;
const USUAL_HANDOVER_MS = 10_000;

/** Records the call's page into the capture store. It can be called many times in one call. */
export async function recordTrace(context: ToolContext, options: RecordOptions = {}): Promise<Capture> {
  const { kind = 'trace', url } = options;
  const loads = Boolean(options.reload || url);
  if (url) await context.browser.checkAccess(url);
  await context.browser.lock('tracing');
  const page = await context.browser.page();
  if (url) await page.collect.navigate({ action: 'goto', url: 'about:blank' });
  const defaults =
    kind === 'trace' ? [...TRACE_CATEGORIES, ...(loads ? SOURCE_CATEGORIES : [])] : CPU_CATEGORIES;
  const categories = chooseCategories(defaults, options.categories);
  // Asking for user timings by name keeps React's tracks, for a trace that is to be read in DevTools.
  const mute = !options.categories?.includes('blink.user_timing');
  const { frames, ...conditions } = await page.collect.startTrace({ categories, warm: !loads, mute });
  const startedAt = Date.now();
  const load = loads ? await loadPage(context, page, options) : {};
  await (options.during ? options.during() : act(context, page, options, startedAt));
  await options.atEnd?.();

  // Any sooner, and starting the worker would take a processor from the page that is being measured.
  context.analysis.trace.warmUp(kind).catch(() => {});
  context.progress('Saving the trace');
  const { bufferFull, mutedMs = 0 } = await handedOver(context, page.collect.stopTrace());
  const writer = await context.captures.create(kind);
  try {
    await save(context, page, frames, writer);
    const { targetId } = page.info;
    const meta = { pageUrl: frames[0].url, targetId, categories: categories.join(), bufferFull, mutedMs };
    const capture = await writer.finish({ ...meta, ...conditions, ...load });
    context.state.get(JUST_RECORDED).add(capture);
    return capture;
  } finally {
    await writer.discard();
  }
}

async function loadPage(context: ToolContext, page: Page, options: RecordOptions): Promise<CaptureMeta> {
  const { url, ignoreCache, leastLoadMs = LEAST_LOAD_MS } = options;
  context.progress('Loading the page');
  const startedAt = Date.now();
  if (ignoreCache) await page.collect.bypassCache();
  const action = url ? 'goto' : 'reload';
  const navigation = await page.collect.navigate({ action, url, timeoutMs: LOAD_TIMEOUT_MS });
  // However busy the old document was, the new one is sampled from its start.
  const meta = { pageUrl: navigation.url, load: true, busy: false, loaded: navigation.loaded };
  if (!navigation.loaded) return meta;
  context.progress('Waiting for the page to go quiet');
  const deadline = Date.now() + MOST_SETTLING_MS;
  await sleep(Math.max(0, startedAt + leastLoadMs - QUIET_MS - Date.now()), context.signal);
  return { ...meta, settled: await settle(context, page, deadline) };
}

async function settle(context: ToolContext, page: Page, deadline: number): Promise<boolean> {
  const leftMs = (): number => Math.max(0, deadline - Date.now());
  while (leftMs() > 0) {
    const [{ settled }] = await Promise.all([
      page.collect.settle({ quietMs: QUIET_MS, timeoutMs: leftMs() }),
      sleep(QUIET_MS, context.signal),
    ]);
    // It fails if the page navigates just then, which is not quiet either.
    const quietMs = await within(leftMs(), page.collect.paintQuietMs(), () => 0).catch(() => 0);
    if (settled && quietMs >= QUIET_MS) return true;
  }
  return false;
}

async function act(
  context: ToolContext,
  page: Page,
  options: RecordOptions,
  startedAt: number,
): Promise<void> {
  const { steps, durationMs } = options;
  const loads = Boolean(options.reload || options.url);
  // A driver stands in for steps or a duration. A load needs neither, and is not held up for one.
  const acts = Boolean(steps?.length || (context.drive && !loads));
  if (acts) {
    await runActivity(context, { steps });
    await page.collect.settle({ quietMs: PRESENTATION_MS, timeoutMs: 2000 });
    await sleep(PRESENTATION_MS, context.signal);
    if (context.drive) return;
  }
  const totalMs = durationMs ?? (acts || loads ? 0 : DEFAULT_DURATION_MS);
  await runActivity({ ...context, drive: undefined }, { durationMs: startedAt + totalMs - Date.now() });
}

/**
 * Chrome defers background work such as this until its first page has gone idle, which may never happen.
 * https://github.com/chromium/chromium/blob/main/chrome/browser/after_startup_task_utils.cc
 */
async function handedOver<T>(context: ToolContext, step: Promise<T>): Promise<T> {
  const timer = setTimeout(
    () =>
      context.progress(
        'Waiting for the trace, which Chrome can hold back until it has run for three minutes',
      ),
    USUAL_HANDOVER_MS,
  );
  return step.finally(() => clearTimeout(timer));
}

async function save(
  context: ToolContext,
  page: Page,
  frames: TracedFrame[],
  writer: CaptureWriter,
): Promise<void> {
  let savedBytes = 0;
  async function* pull(): AsyncGenerator<Uint8Array> {
    for (let done = false; !done; ) {
      const piece = await handedOver(context, page.collect.readTrace());
      done = piece.done;
      yield fromBase64(piece.data);
      if (!done) context.progress(`Saving the trace (${bytes(savedBytes)})`);
    }
  }
  for await (const chunk of nameThePage(decodeCapture(pull()), frames)) {
    context.signal.throwIfAborted();
    await writer.write(chunk);
    savedBytes += chunk.length;
  }
}
