import { join } from 'node:path';
import { openDevTools } from '../harness/devtools.ts';
import { ROOT } from '../harness/mcp.ts';
import { withApp } from './serve.ts';
import { appNamed } from './trials.ts';

// Takes the README's picture: the diagnosis of a React page whose fetches run in a row.

await withApp(appNamed('react-prod'), async ({ origin }) => {
  const session = await openDevTools(`${origin}/profile`);
  try {
    const { panel, page, devtools } = session;
    await devtools.setViewportSize({ width: 1100, height: 800 });
    await page.waitForSelector('#projects');
    await session.button('Diagnose').click();
    await panel.getByRole('article').first().locator('mark').waitFor({ timeout: 60_000 });
    await panel.getByText('on hold').waitFor({ state: 'hidden' });
    await panel.getByRole('region', { name: 'LCP' }).getByText('#projects').waitFor();
    await devtools.screenshot({ path: join(ROOT, 'docs/panel.png') });
  } finally {
    await session.close();
  }
});
