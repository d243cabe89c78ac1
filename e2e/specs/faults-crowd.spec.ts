import { expect, test } from '@playwright/test';
import { openDevTools } from '../harness/devtools.ts';
import { expectError } from '../harness/expect-error.ts';
import { startPen } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { AGENT_FLAGS } from '../harness/workday.ts';

const NAMES = ['first', 'second', 'third'];

test('three agents and the panel at once', async () => {
  const site = await startSite({ '/': '<h1>Home</h1><script>console.log("on " + location.search)</script>' });
  const session = await openDevTools(site.url, { bridge: true });
  const { panel, home } = session;
  const agents = await Promise.all(NAMES.map((name) => startPen(AGENT_FLAGS, { home, name })));
  try {
    await session.show('Network');
    const ownTab = async (index: number): Promise<void> => {
      await agents[index].text('pen_navigate', { action: 'new', url: `${site.url}/?${NAMES[index]}` });
      for (let round = 0; round < 5; round++)
        expect((await agents[index].text('pen_console_messages')).match(/on \?\w+/g)).toEqual([
          `on ?${NAMES[index]}`,
        ]);
    };
    await Promise.all([
      ...[0, 1, 2].map(ownTab),
      panel.getByRole('button', { name: 'Record a load' }).click(),
    ]);
    await expect(panel.getByRole('grid', { name: 'Requests' }).getByRole('row').nth(1)).toContainText('200');

    const traces = await Promise.all(agents.map((agent) => agent.call('pen_capture_trace', { duration: 2 })));
    const winner = traces.findIndex((reply) => !reply.isError);
    for (const reply of traces.toSpliced(winner, 1))
      expectError(reply, new RegExp(`held by pen_capture_trace \\(${NAMES[winner]}`));

    await session.show('CPU');
    await panel
      .getByRole('button', { name: /^Record/ })
      .first()
      .click();
    await expect.poll(() => agents[0].text('pen_status')).toContain('pen_cpu_profile (');
    expectError(await agents[1].call('pen_capture_trace'), /held by pen_cpu_profile \(.*panel/i);
    await panel.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(() => agents[0].text('pen_status')).not.toContain('pen_cpu_profile (');
    expect(await agents[1].text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
  } finally {
    await Promise.all(agents.map((agent) => agent.close()));
    await Promise.all([session.close(), site.close()]);
  }
});
