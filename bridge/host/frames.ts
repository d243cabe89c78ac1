import type { Readable } from 'node:stream';

const HEADER_BYTES = 4;

/** Native messaging's framing, used on the socket too: a 32-bit little-endian length, then JSON. */
export function encodeFrame(message: object): Buffer {
  const json = JSON.stringify(message);
  const length = Buffer.byteLength(json);
  const frame = Buffer.allocUnsafe(HEADER_BYTES + length);
  frame.writeUInt32LE(length);
  frame.write(json, HEADER_BYTES);
  return frame;
}

/** Destroys the stream at a frame that is too long or not JSON, or when `onMessage` throws. */
export function readFrames(stream: Readable, maxBytes: number, onMessage: (message: unknown) => void): void {
  let pieces: Buffer[] = [];
  let held = 0;
  let needed = HEADER_BYTES;

  const deliver = (): void => {
    let rest = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces, held);
    needed = HEADER_BYTES;
    while (rest.length >= HEADER_BYTES && !stream.destroyed) {
      const length = rest.readUInt32LE();
      if (length > maxBytes)
        throw new RangeError(`A frame of ${length} bytes is over the limit of ${maxBytes}.`);
      const end = HEADER_BYTES + length;
      if (rest.length < end) {
        needed = end;
        break;
      }
      onMessage(JSON.parse(rest.toString('utf8', HEADER_BYTES, end)));
      rest = rest.subarray(end);
    }
    pieces = rest.length > 0 ? [rest] : [];
    held = rest.length;
  };

  stream.on('data', (piece: Buffer) => {
    pieces.push(piece);
    held += piece.length;
    try {
      if (held >= needed) deliver();
    } catch (error) {
      stream.destroy(error instanceof Error ? error : undefined);
    }
  });
}
