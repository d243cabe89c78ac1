import { randomUUID } from 'node:crypto';
import { type Page, type TestInfo, test } from '@playwright/test';
import type { CaptureStore } from '../../../shared/model/captures/capture.ts';
import { createLog } from '../../base/log.ts';
import type { Options } from '../../base/options.ts';
import type { Browsers } from '../../browser/browser-client.ts';
import { createBrowsers } from '../../browser/browsers.ts';
import type { OwnBrowser } from '../../browser/launch.ts';
import type { Reply } from '../../pipeline/session.ts';
import { createRuntime, type Runtime } from '../../runtime/runtime.ts';
import { createCaptureStore } from '../../store/captures.ts';
import { FileAccess } from '../../store/files/file-access.ts';
import type { Action, Pen, PenResult } from './api.ts';
import { attachResult } from './attachments.ts';

const CLIENT_NAME = 'Playwright';

/** Enough for a cache of the usual size to fill and level off. */
const CONFIRM_ROUNDS = 50;

const CALL_ALLOWANCE_MS = 300_000;

async function targetIdOf(page: Page): Promise<string> {
  const session = await page.context().newCDPSession(page);
  const { targetInfo } = await session.send('Target.getTargetInfo');
  await session.detach();
  return targetInfo.targetId;
}

function resultOf({ report, text, isError }: Reply): PenResult {
  if (isError || !report) throw new Error(text.replace(/^Error: /, ''));
  // A test may change its result, and the next call may give the same report.
  return { ...structuredClone(report), text };
}

/** A leak hunt or an experiment can outlast the default 30 s, which is meant for the test's own work. */
async function offTheClock<Result>(testInfo: TestInfo, work: () => Promise<Result>): Promise<Result> {
  const { timeout } = testInfo;
  if (timeout === 0) return work();
  const start = Date.now();
  testInfo.setTimeout(timeout + CALL_ALLOWANCE_MS);
  try {
    return await work();
  } finally {
    testInfo.setTimeout(timeout + Math.min(CALL_ALLOWANCE_MS, Date.now() - start));
  }
}

/** PEN's side of one test's browser. Nothing in it is shared with another test. */
export class TestBrowser {
  readonly #browsers: Browsers;
  readonly #runtime: Runtime;
  readonly #captures: CaptureStore;
  readonly #pens = new Map<Page, Promise<Pen>>();
  readonly #watchers: { close(): Promise<void> }[] = [];

  constructor(
    browser: OwnBrowser,
    options: Options,
    private readonly testInfo: TestInfo,
  ) {
    const log = createLog(options.logLevel);
    this.#browsers = createBrowsers(options, log, async () => browser);
    this.#runtime = createRuntime(options, { browsers: this.#browsers, log });
    const diskStore = this.#runtime.captures;
    this.#captures = createCaptureStore(diskStore, new FileAccess(options, diskStore.folder));
  }

  penOn(page: Page): Promise<Pen> {
    const pen = this.#pens.get(page) ?? this.#attach(page);
    this.#pens.set(page, pen);
    return pen;
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#watchers.map((watcher) => watcher.close()));
    await this.#runtime.close();
  }

  /** A call that lasts as long as the test. Unwatched, the browser keeps no interaction under 104 ms. */
  async #watch(targetId: string): Promise<void> {
    const client = this.#browsers.client(() => CLIENT_NAME);
    this.#watchers.push(client);
    const start = { id: randomUUID(), tool: 'pen_web_vitals', args: {} };
    const call = client.openCall(start, { controller: new AbortController(), progress() {} });
    await call.select(targetId);
    await (await call.page()).collect.watchVitals();
  }

  async #attach(page: Page): Promise<Pen> {
    const targetId = await targetIdOf(page);
    await this.#watch(targetId);
    const session = this.#runtime.createSession({ name: CLIENT_NAME });
    resultOf(await session.call('pen_select_page', { targetId }));

    const run = async (tool: string, args: unknown, action?: Action): Promise<PenResult> => {
      // The pipeline would turn a failed assertion into a message of its own.
      const thrown: unknown[] = [];
      const drive = async (): Promise<void> => {
        try {
          await action?.();
        } catch (error) {
          thrown.push(error);
          throw error;
        }
      };
      const reply = await session.call(tool, args, { charts: true, drive: action && drive });
      if (thrown.length > 0) throw thrown[0];
      const result = resultOf(reply);
      await attachResult(this.testInfo, tool, result, this.#captures);
      return result;
    };
    const call: Pen['call'] = (name, args = {}, action) => {
      const tool = name.startsWith('pen_') ? name : `pen_${name}`;
      return test.step(tool, () => offTheClock(this.testInfo, () => run(tool, args, action)), { box: true });
    };
    return {
      page,
      call,
      vitals: () => call('pen_web_vitals'),
      triage: () => call('pen_workflow', { name: 'slow-page-triage' }),
      jank: (action) => call('pen_workflow', { name: 'slow-jank' }, action),
      trace: (action) => call('pen_capture_trace', {}, action),
      renders: (action) => call('pen_renders', {}, action),
      findLeak: (action, { repeat, confirm = CONFIRM_ROUNDS } = {}) =>
        call('pen_find_leak', { repeat, confirm }, action),
      on: (other) => this.penOn(other),
    };
  }
}
