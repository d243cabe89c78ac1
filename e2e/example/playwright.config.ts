import { defineConfig } from '@playwright/test';

const port = Number(process.env.PORT ?? 4173);

export default defineConfig({
  testDir: 'tests',
  // A second browser on the same machine would be measured too. Add machines with --shard instead.
  workers: 1,
  reporter: [['list'], [process.env.CI ? 'blob' : 'html', { open: 'never' }]],
  use: {
    baseURL: `http://localhost:${port}`,
    viewport: { width: 1000, height: 700 },
    trace: 'retain-on-failure',
  },
  webServer: { command: 'node server.js', port, env: { PORT: String(port) }, reuseExistingServer: true },
});
