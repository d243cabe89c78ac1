import { createHash } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';

/** The same bytes on every run. */
function noise(seed: string, length: number): Buffer {
  return createHash('shake256', { outputLength: length }).update(seed).digest();
}

/** A grey PNG. `detail` is the share of its rows that are noise, and so about its bytes per pixel. */
export function png(width: number, height: number, detail = 0.06): Buffer {
  const rows = Array.from({ length: height }, (_, y) => {
    const isNoisy = Math.floor((y + 1) * detail) > Math.floor(y * detail);
    return Buffer.concat([Buffer.of(0), isNoisy ? noise(String(y), width) : Buffer.alloc(width, 150)]);
  });
  const chunk = (type: string, data: Buffer): Buffer => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), Buffer.of(8, 0, 0, 0, 0)])),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

function uint32(value: number): Buffer {
  const buffer = Buffer.alloc(4);
  buffer.writeUInt32BE(value);
  return buffer;
}

function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
}

const zeros = (count: number): number[] => Array(count).fill(0);

/** A TrueType font that draws every ASCII character as a box `advance` thousandths of an em wide. */
export function boxFont(advance: number): Buffer {
  const glyph = Buffer.concat([
    words(1, 50, 0, 450, 700, 3, 0),
    Buffer.of(1, 1, 1, 1),
    words(50, 0, 400, 0, 0, 700, 0, -700),
  ]);
  const [first, last] = [32, 126];
  const glyphIds = Array.from({ length: last - first + 1 }, () => 1);
  const segments = words(last, 0xffff, 0, first, 0xffff, 0, 1, 4, 0, ...glyphIds);
  const tables = Object.entries({
    'OS/2': words(1, advance, 400, 5, ...zeros(27), 0x40, first, last, 1000, -400, 0, 1000, 400, 0, 1, 0, 0),
    cmap: Buffer.concat([words(0, 1, 3, 1, 0, 12, 4, 14 + segments.length, 0, 4, 4, 1, 0), segments]),
    glyf: glyph,
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, ...zeros(8), 50, 0, 450, 700, 0, 8, 2, 0, 0),
    hhea: words(1, 0, 1000, -400, 0, advance, 0, 0, 450, 1, ...zeros(7), 2),
    hmtx: words(advance, 0, advance, 50),
    loca: words(0, 0, glyph.length / 2),
    maxp: words(1, 0, 2, 4, 1, 0, 0, 2, ...zeros(8)),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 2, 0, 0x42),
    post: words(3, ...zeros(15)),
  });
  const padded = tables.map(([, data]) => Buffer.concat([data, Buffer.alloc(-data.length & 3)]));
  const offsetOf = (index: number): number =>
    12 + 16 * tables.length + Buffer.concat(padded.slice(0, index)).length;
  const directory = tables.map(([tag, data], index) =>
    Buffer.concat([Buffer.from(tag), uint32(0), uint32(offsetOf(index)), uint32(data.length)]),
  );
  return Buffer.concat([
    words(1, 0, tables.length, 128, 3, 16 * tables.length - 128),
    ...directory,
    ...padded,
  ]);
}

/** Functions that are never called, about 130 bytes each, which compress as real code does. */
export function unusedCode(functions: number): string {
  return Array.from({ length: functions }, (_, index) => {
    const word = noise(String(index), 8).toString('hex');
    return `function chart${index}(data) { return data.filter((row) => row.kind !== '${word}').map((row) => row.value * ${index}); }`;
  }).join('\n');
}
