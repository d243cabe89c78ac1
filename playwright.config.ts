import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e/specs',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // Specs measure real pages; a second browser on a small machine would be measured with them.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
