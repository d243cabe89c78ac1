import { join } from 'node:path';
import { openDevTools } from '../../harness/devtools.ts';
import { ROOT } from '../../harness/mcp.ts';
import { startDemo } from './demo.ts';

const demo = await startDemo();
const session = await openDevTools(demo.url);
try {
  const { panel, page, devtools } = session;
  await devtools.setViewportSize({ width: 1100, height: 700 });
  await session.button('Diagnose').click();
  await panel.getByRole('region', { name: 'Findings' }).waitFor({ timeout: 60_000 });
  await page.click('#checkout');
  await panel.getByRole('region', { name: 'INP' }).getByText('#checkout').waitFor();
  await panel.getByText('on hold').waitFor({ state: 'hidden' });
  await devtools.screenshot({ path: join(ROOT, 'docs/panel.png') });
} finally {
  await Promise.all([session.close(), demo.close()]);
}
