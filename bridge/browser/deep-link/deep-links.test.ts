import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../../base/log.ts';
import { createDeepLinks } from './deep-links.ts';

test('an unanswered prompt is reported, and the next call waits on the same one', async () => {
  const handshakes = [];
  const server = createServer().on('upgrade', (_request, socket) => handshakes.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cdpUrl = `ws://127.0.0.1:${server.address().port}/devtools/browser`;
  const links = createDeepLinks({ deep: true, cdpUrl }, createLog('error'), 100);
  onTestFinished(async () => {
    await links.close();
    for (const socket of handshakes) socket.destroy();
    server.close();
  });
  const progress = vi.fn();
  const attach = () =>
    links
      .forCall({ browser: async () => ({}) }, { signal: new AbortController().signal, progress })
      .attach({ info: { targetId: 'tab' } });

  expect(await attach()).toEqual({
    why: expect.stringContaining('prompt was not answered'),
    next: expect.stringContaining('press Allow'),
  });
  expect(progress).toHaveBeenCalledWith(expect.stringContaining('Waiting for the user to press Allow'));
  await vi.waitFor(() => expect(handshakes).toHaveLength(1), { timeout: 20_000 });
  await attach();
  expect(handshakes).toHaveLength(1);
}, 30_000);
