import { defineConfig } from '@playwright/test';

/** These assert times of real pages, so no two of them run at once. They mostly wait, which leaves a core for the rest. */
const MEASURING = /\/(audits|cli|experiment|trace|workflow)\.spec\.ts$/;

export default defineConfig({
  testDir: 'e2e/specs',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  projects: [
    { name: 'measuring', testMatch: MEASURING, workers: 1 },
    { name: 'behaviour', testIgnore: MEASURING },
  ],
  workers: 2,
  // A 99% interval misses its effect once in a hundred runs. A test that needed its retry is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
