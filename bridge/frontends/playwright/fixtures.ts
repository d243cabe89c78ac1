import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base, expect as baseExpect, type Page } from '@playwright/test';
import { defaultOptions, type Options } from '../../base/options.ts';
import type { PenExpect, PenFixtures, PenOptions, PenTest } from './api.ts';
import { launchWithExtension } from './launch.ts';
import { createMatchers } from './matchers.ts';
import { TestBrowser } from './test-browser.ts';
import { videoFor } from './video.ts';

function optionsFor(
  { allowEval = false, redact = true, projectRoot = '.', home }: PenOptions,
  scratch: string,
): Options {
  const folders = { home: resolve(home ?? join(scratch, 'home')), projectRoot: resolve(projectRoot) };
  return {
    ...defaultOptions(),
    ...folders,
    allowEval,
    redact,
    launch: 'always',
    cooldown: false,
    readAnyFile: true,
  };
}

export function createTestAndExpect(): { test: PenTest; expect: PenExpect } {
  // A matcher is handed no fixtures. A worker runs one test at a time, so this is the test that calls it.
  let running: { browser: TestBrowser; page?: Page } | undefined;
  const findPen = (page = running?.page) => {
    if (running && page) return running.browser.penOn(page);
    throw new Error("PEN's matchers need the `page` fixture of the `test` from 'pen-devtools/playwright'.");
  };

  const test = base.extend<PenFixtures>({
    penOptions: [{}, { option: true }],

    async context(
      { playwright, browserName, launchOptions, channel, storageState, video, penOptions },
      use,
      testInfo,
    ) {
      testInfo.skip(browserName !== 'chromium', 'PEN needs a Chromium-based browser.');
      const scratch = mkdtempSync(join(tmpdir(), 'pen-playwright-'));
      const options = optionsFor(penOptions, scratch);
      const recording = videoFor(video, testInfo, join(scratch, 'video'));
      const launch = {
        chromium: playwright.chromium,
        userDataDir: join(scratch, 'profile'),
        launchOptions: { ...launchOptions, channel },
        contextOptions: recording.contextOptions,
      };
      try {
        const { context, browser } = await launchWithExtension(launch, options);
        try {
          recording.follow(context);
          // A persistent context ignores this option at launch.
          if (storageState) await context.setStorageState(storageState);
          running = { browser: new TestBrowser(browser, options, testInfo) };
          await use(context);
        } finally {
          await running?.browser.close();
          running = undefined;
          await context.close();
          await recording.attach();
        }
      } finally {
        await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
      }
    },

    async page({ context }, use) {
      const page = context.pages().at(0) ?? (await context.newPage());
      if (running) running.page = page;
      await findPen(page);
      await use(page);
    },

    pen: async ({ page }, use) => use(await findPen(page)),
  });
  return { test, expect: baseExpect.extend(createMatchers(findPen)) };
}
