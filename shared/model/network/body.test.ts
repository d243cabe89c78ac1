import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromWindows1252 } from '../../base/windows-1252.ts';
import { bodyOfBytes, toBody } from './body.ts';

const SHIFT_JIS = Buffer.from([0x93, 0xfa, 0x96, 0x7b]);

test('UTF-8 that the debugger read as windows-1252 is given back', () => {
  expect(toBody('æ—¥æœ¬èªž Ã©', false, 'text/x-component')).toEqual({ kind: 'text', text: '日本語 é' });
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const misread = fromWindows1252(Buffer.from(`.${text}`));
      expect(toBody(misread, false, 'text/plain')).toEqual({ kind: 'text', text: `.${text}` });
    }),
    { seed: 1 },
  );
});

test.each([
  ['café à 5 €', 'text/plain'],
  ['日本語 Ã©', 'text/html'],
  ['Ã©', 'text/plain; charset=utf-8'],
  ['Ã©', 'application/json'],
])('%s in %s was read correctly, and stays', (text, type) => {
  expect(toBody(text, false, type)).toEqual({ kind: 'text', text });
});

test.each([
  [SHIFT_JIS, 'text/html; charset=Shift_JIS', '日本'],
  [SHIFT_JIS, 'application/json;charset="shift-jis"', '日本'],
  [Buffer.concat([Buffer.from('<meta charset=sjis>'), SHIFT_JIS]), 'text/html', '<meta charset=sjis>日本'],
  [Buffer.from('日本'), 'text/plain; charset=Shift_JIS', '日本'],
  [Buffer.from([0xd6, 0xd0]), 'text/plain; charset=GBK', '中'],
  [Buffer.from([0xe4, 0xe0]), 'text/plain; charset=windows-1251', 'да'],
  [Buffer.from([0xe9, 0x80]), 'text/plain; charset=ISO-8859-1', 'é€'],
  [Buffer.from('hi', 'utf16le'), 'text/plain; charset=utf-16', 'hi'],
  [Buffer.from('é'), 'text/plain; charset=nonsense', 'é'],
  [Buffer.from('--é'), 'multipart/mixed', '--é'],
])('base64 of %o as %s is %s', (content, type, text) => {
  expect(toBody(content.toString('base64'), true, type)).toEqual({ kind: 'text', text });
});

test('binary data is given by size', () => {
  for (const type of [
    'image/png',
    'application/octet-stream',
    'application/vnd.openxmlformats-officedocument',
  ])
    expect(toBody('AAEC', true, type)).toEqual({ kind: 'binary', sizeBytes: 3 });
});

test('an unfinished body may stop inside a character', () => {
  expect(bodyOfBytes(Buffer.from('é日').subarray(0, 4), 'text/plain', true)).toMatchObject({ text: 'é' });
});
