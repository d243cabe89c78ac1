import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { THIS_RELEASE } from '../../shared/protocol/wire.ts';
import { newListing } from '../host/listing.ts';
import { Relay } from '../host/relay.ts';
import { openHostLink } from './host-link.ts';

test.each([1, 99])(
  'an extension of protocol %i is refused, naming the versions and the fix',
  async (protocol) => {
    const home = mkdtempSync(join(tmpdir(), 'pen-unit-'));
    const listing = newListing(home, {});
    const relay = new Relay(new PassThrough(), listing.token, {
      host: THIS_RELEASE,
      extension: { protocol, version: '9.0.0' },
    });
    const server = createServer((socket) => relay.accept(socket)).listen(listing.socket);
    onTestFinished(() => {
      server.close();
      rmSync(home, { recursive: true });
    });
    await once(server, 'listening');
    await expect(openHostLink(listing, 'test')).rejects.toThrow(
      new RegExp(`the extension 9\\.0\\.0 \\(${protocol}\\)[^]*pen init`),
    );
  },
);
