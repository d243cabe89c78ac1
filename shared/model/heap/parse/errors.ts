import { PenError } from '../../../base/pen-error.ts';
import { bytes, count } from '../../../base/units.ts';

/** Of JSON, after any decompression. A graph needs about one and a half times as much memory. */
export const MAX_SNAPSHOT_BYTES = 4_000_000_000;

const SAVE_AGAIN = 'Take the snapshot again with pen_heap_snapshot, or save it again from DevTools.';

export function damaged(why: string): PenError {
  return new PenError('The heap snapshot is damaged.', why, SAVE_AGAIN);
}

export function truncated(readBytes: number, section: string): PenError {
  if (readBytes === 0) return new PenError('The heap snapshot is empty.', 'It has no bytes.', SAVE_AGAIN);
  const where = section ? ` in "${section}"` : '';
  return new PenError(
    'The heap snapshot is truncated.',
    `It ends${where} after ${count(readBytes)} bytes: saving or copying it did not finish.`,
    SAVE_AGAIN,
  );
}

export function notASnapshot(why: string): PenError {
  return new PenError(
    'This is not a V8 heap snapshot.',
    why,
    'pen_open tells the kind of a file and reads it.',
  );
}

export function tooLarge(size: string): PenError {
  return new PenError(
    'The heap snapshot is too large.',
    `It has ${size}; the limit is ${bytes(MAX_SNAPSHOT_BYTES)} of JSON.`,
    'Take the snapshot earlier, while the heap is smaller, or use pen_heap_sampling.',
  );
}
