import { defineConfig } from '@playwright/test';

/** These assert times of real pages; a second browser on a small machine would be measured with them. */
const MEASURING = /\/(audits|cli|experiment|trace|workflow)\.spec\.ts$/;

export default defineConfig({
  testDir: 'e2e/specs',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // `npm run test:e2e` runs one project after the other.
  projects: [
    { name: 'measuring', testMatch: MEASURING },
    { name: 'behaviour', testIgnore: MEASURING },
  ],
  workers: 1,
  // A 99% interval misses its effect once in a hundred runs. A test that needed its retry is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
