import { defineConfig } from '@playwright/test';

/** Marks a test that asserts the times of a real page, or a verdict that rests on them. */
const TIMING = /@timing/;

export default defineConfig({
  testDir: 'e2e/specs',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  projects: [
    // No two run at once; they mostly wait, which leaves a core for the rest. Only these are retried: a stall of the
    // machine shows as a real delay of the page, and a 99% interval misses once in a hundred runs.
    { name: 'timing', grep: TIMING, workers: 1, retries: 2 },
    { name: 'behaviour', grepInvert: TIMING },
  ],
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
