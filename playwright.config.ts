import { defineConfig } from '@playwright/test';

/** These assert times of real pages, so no two of them run at once. They mostly wait, which leaves a core for the rest. */
const MEASURING = /\/(audits|cli|evidence|experiment|trace|workflow)\.spec\.ts$/;

export default defineConfig({
  testDir: 'e2e/specs',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  projects: [
    { name: 'measuring', testMatch: MEASURING, workers: 1 },
    { name: 'behaviour', testIgnore: MEASURING },
  ],
  workers: 2,
  // A stall of the machine shows as a real delay of the page, and a 99% interval misses once in a hundred runs.
  // A test that needed a retry is listed as flaky.
  retries: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
