import { describe, expect, it } from 'vitest';
import { parseActivePort } from './active-port.ts';
import { checkCdpUrl, socketFromVersion } from './cdp-url.ts';

describe('checkCdpUrl', () => {
  it.each([
    ['http://127.0.0.1:9222', '127.0.0.1:9222'],
    ['localhost:9222', 'localhost:9222'],
    ['ws://[::1]:9222/devtools/browser/abc', '[::1]:9222'],
    ['http://127.8.0.1:1', '127.8.0.1:1'],
  ])('accepts %s', (address, host) => {
    expect(checkCdpUrl(address).host).toBe(host);
  });

  it.each([
    'http://192.0.2.1:9222',
    'http://0.0.0.0:9222',
    'ws://example.invalid/devtools/browser',
    'http://127.0.0.1.example.invalid',
    'http://localhost@example.invalid',
    'http://app.localhost:9222',
  ])('refuses %s', (address) => {
    expect(() => checkCdpUrl(address)).toThrow(/not loopback/);
  });

  it.each(['', 'file:///x', 'http://'])('says that "%s" is no address', (address) => {
    expect(() => checkCdpUrl(address)).toThrow(/not a debugging address/);
  });
});

describe('socketFromVersion', () => {
  const base = new URL('http://127.0.0.1:9222');

  it('follows a loopback answer', () => {
    const webSocketDebuggerUrl = 'ws://localhost:9222/devtools/browser/abc';
    expect(socketFromVersion(base, { webSocketDebuggerUrl })).toBe(webSocketDebuggerUrl);
  });

  it('does not follow an answer that leaves the machine', () => {
    const webSocketDebuggerUrl = 'ws://192.0.2.1:9222/devtools/browser/abc';
    expect(() => socketFromVersion(base, { webSocketDebuggerUrl })).toThrow(/not loopback/);
  });

  it('uses the fixed path when the browser gives no answer', () => {
    expect(socketFromVersion(base, undefined)).toBe('ws://127.0.0.1:9222/devtools/browser');
  });
});

describe('parseActivePort', () => {
  it('reads the port and the path, with either line ending', () => {
    expect(parseActivePort('9222\n/devtools/browser/a-1')).toBe('ws://127.0.0.1:9222/devtools/browser/a-1');
    expect(parseActivePort('9222\r\n/devtools/browser\r\n')).toBe('ws://127.0.0.1:9222/devtools/browser');
  });

  it.each(['', '9222', '0\n/devtools/browser', '70000\n/devtools/browser', '9222\n@example.invalid/'])(
    'gives nothing for %j',
    (text) => {
      expect(parseActivePort(text)).toBeUndefined();
    },
  );
});
