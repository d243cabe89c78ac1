import { renderMetrics } from '../../analysis/components/metrics.ts';
import type { Arm, LoadKind } from '../../analysis/experiment/schedule.ts';
import { PenError, toPenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { poll, sleep } from '../../base/waiting.ts';
import { type Vitals, vitalsMetrics } from '../../model/audits/vitals.ts';
import { HOLD_BACK_MS } from '../../model/experiment/changes.ts';
import type { Run, RunError } from '../../model/experiment/run.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import { signInNeeded } from '../../model/page/load-failure.ts';
import type { Step } from '../../model/page/steps.ts';
import { shortUrl } from '../../report/location.ts';
import { runActivity } from '../activity.ts';
import { readRenders } from '../components/read-renders.ts';
import type { Page, ToolContext } from '../context.ts';

const QUIET = { quietMs: 120, timeoutMs: 5000 };
const LOAD_TIMEOUT_MS = 90_000;
/** How long a warm-up keeps watching a page that seems done. */
const LATE_WATCH_MS = 1200;
/** The load event can come before the first frame is on screen. */
const PAINT_TIMEOUT_MS = 1500;
/** How much later than the control the variant may paint before its deferred requests are let go. */
const HOLD_MARGIN_MS = 1500;
const MAX_ERRORS = 50;

const blockedByPen = ({ error = '' }: NetworkRequest): boolean =>
  /BLOCKED_BY_CLIENT|blocked: inspector/.test(error);

/** Deferring a stylesheet makes the browser drop the request that it has just begun, and begin it again. */
const isRestarted = ({ resourceType, state }: NetworkRequest): boolean =>
  resourceType === 'stylesheet' && state === 'canceled';

/** The browser asks for it when it likes, not on every load. */
const isFavicon = ({ url }: NetworkRequest): boolean => url.endsWith('/favicon.ico');

/** Loads one page again and again in the same way. The first loads decide for how long each load is watched. */
export class Loader {
  /** After the network is quiet. It stays 0 for a page that does nothing later. */
  watchMs = 0;
  /** The page polls or streams, so that waiting for a quiet network is of no use. */
  neverQuiet = false;
  viewport = '';
  /** Set while loads are compared with held ones. */
  timesContent = false;
  hasServiceWorker = false;
  /** What the warm-ups requested, apart from the page itself. */
  readonly requested: string[] = [];
  /** What the steps rendered in each arm's warm-up. */
  readonly renders = new Map<LoadKind, Record<string, number>>();
  #holdMs?: number;
  #loadsMeasured = 0;

  constructor(
    private readonly context: ToolContext,
    private readonly page: Page,
    private readonly plan: { url: string; steps: Step[]; timesCpu: boolean; countsFrames?: boolean },
  ) {}

  /** Fills the server's caches and the page's storage, and is not counted. */
  async warmUp(arm: Arm): Promise<void> {
    const { collect } = this.page;
    const since = await this.#load(arm, true);
    await this.#watchForLateChanges();
    if (arm === 'control') this.#learnPaint(await collect.readVitals());
    // Counting renders takes time of its own, so it is done in the load that is not timed.
    if (this.plan.steps.length > 0) await collect.watchDocumentRenders();
    if (await this.#act(arm))
      this.renders.set(arm, renderMetrics(await readRenders(this.context, this.page)));
    const { requests } = await collect.listRequests({ since });
    const isPage = ({ resourceType, context }: NetworkRequest) => resourceType === 'document' && !context;
    for (const request of requests)
      if (!isPage(request) && !isFavicon(request)) this.requested.push(request.url);
  }

  async measure(arm: LoadKind): Promise<Run> {
    const { collect } = this.page;
    // Without a warm-up, the first load is a control that serves as one too.
    const isFirst = this.#holdMs === undefined;
    const since = await this.#load(arm, isFirst);
    // A cold browser can be so slow that all is over before its first paint, so one warm load is watched too.
    if (this.#loadsMeasured++ === 0) await this.#watchForLateChanges();
    else await sleep(this.watchMs, this.context.signal);
    const loaded = await this.#painted();
    if (isFirst) this.#learnPaint(loaded);
    if (this.plan.countsFrames) await Promise.all([collect.glideInput(), collect.countFrames()]);
    const acted = await this.#act(arm);
    const droppedFrames = this.plan.countsFrames ? await collect.droppedFrames() : undefined;
    // A held load is watched for longer, so content that keeps coming would seem to wait for the held request.
    const lingers = this.timesContent && (arm === 'control' || this.neverQuiet);
    if (lingers) await sleep(HOLD_BACK_MS, this.context.signal);
    const vitals = acted || lingers ? await collect.readVitals() : loaded;
    const [{ requests }, { textLength, viewport, hasServiceWorker, contentMs }] = await Promise.all([
      collect.listRequests({ since }),
      collect.pageFacts(),
    ]);
    this.viewport = viewport;
    this.hasServiceWorker ||= hasServiceWorker;
    const sent = requests.filter(
      (request) => !blockedByPen(request) && !isFavicon(request) && !isRestarted(request),
    );
    const transferBytes = sent.reduce((sum, request) => sum + (request.transferBytes ?? 0), 0);
    return {
      metrics: {
        ...vitalsMetrics(vitals),
        loadMs: vitals.loadMs,
        requests: sent.length,
        transferBytes,
        ...this.renders.get(arm),
        ...(droppedFrames !== undefined && { droppedFrames }),
        ...(contentMs !== undefined && { contentMs }),
      },
      errors: await this.#errors(sent),
      lcpElement: vitals.lcp?.element?.label,
      textLength,
      cpuMs: this.plan.timesCpu ? await collect.timeCpu() : undefined,
    };
  }

  #learnPaint({ fcp }: Vitals): void {
    this.#holdMs = (fcp?.valueMs ?? 0) + HOLD_MARGIN_MS;
  }

  /** Gives the network cursor from before the load. */
  async #load(arm: LoadKind, surveys: boolean): Promise<number> {
    const { collect } = this.page;
    const { url } = this.plan;
    await collect.prepareLoad({ arm, holdMs: this.#holdMs ?? LOAD_TIMEOUT_MS });
    const [since] = await Promise.all([collect.networkCursor(), collect.takeErrors()]);
    const { loaded, status = 200 } = await collect.navigate({
      action: 'goto',
      url,
      timeoutMs: LOAD_TIMEOUT_MS,
    });
    if (status === 401) throw signInNeeded(url);
    if (!loaded || status >= 400) {
      throw new PenError(
        `${clip(url, 200)} did not load in the ${arm === 'plain' ? 'plain load' : arm}.`,
        loaded
          ? `The server answered ${status}.`
          : `There was no load event within ${LOAD_TIMEOUT_MS / 1000} s.`,
        'Open it with pen_navigate, and see why with pen_network_waterfall.',
      );
    }
    const settled = await this.#settle();
    if (surveys) await collect.experimentMatches();
    if (surveys && !settled) Object.assign(this, { neverQuiet: true, watchMs: LATE_WATCH_MS });
    return since;
  }

  async #watchForLateChanges(): Promise<void> {
    const state = async ({ lcp, cls, tbt }: Vitals): Promise<string> =>
      [lcp?.valueMs, cls?.value, tbt?.valueMs, await this.page.collect.networkCursor()].join();
    const early = await this.#painted();
    const before = await state(early);
    await sleep(LATE_WATCH_MS, this.context.signal);
    // On a busy machine a late shift may have come before the first look.
    if (early.cls?.value || (await state(await this.#painted())) !== before) this.watchMs = LATE_WATCH_MS;
  }

  async #settle(): Promise<boolean> {
    return !this.neverQuiet && (await this.page.collect.settle(QUIET)).settled;
  }

  async #painted(): Promise<Vitals> {
    const { readVitals } = this.page.collect;
    const withPaint = async (): Promise<Vitals | undefined> => {
      const vitals = await readVitals();
      return vitals.fcp && vitals.lcp && vitals;
    };
    const { signal } = this.context;
    return (await poll(withPaint, { timeoutMs: PAINT_TIMEOUT_MS, everyMs: 50, signal })) ?? readVitals();
  }

  /** False if there is nothing to do. */
  async #act(arm: LoadKind): Promise<boolean> {
    const { steps } = this.plan;
    if (steps.length === 0 && !this.context.drive) return false;
    try {
      await runActivity({ ...this.context, progress: () => {} }, { steps });
    } catch (error) {
      if (arm !== 'variant' || this.context.signal.aborted) throw error;
      const { what, why } = toPenError(error);
      throw new PenError(
        'The steps failed in the variant.',
        `${what} ${why}`,
        'The change may break the page: try a narrower one.',
      );
    }
    await this.#settle();
    return true;
  }

  async #errors(sent: NetworkRequest[]): Promise<RunError[]> {
    const logged = (await this.page.collect.takeErrors())
      // The browser's line about a failed request does not always name it.
      .filter(({ source }) => source !== 'network')
      .map(({ text, stack }) => ({ text: clip(text.split('\n')[0], 300), location: stack.at(0) }));
    const failed = sent
      .filter(({ state, status = 0 }) => state === 'failed' || status >= 400)
      .map(({ url, status, error }) => ({
        text: `${clip(shortUrl(url, this.plan.url), 300)} failed: ${error ?? status}`,
      }));
    return [...logged, ...failed].slice(0, MAX_ERRORS);
  }
}
