import { clip } from '../../../shared/base/units.ts';
import type { StreamFrame } from '../../../shared/model/network/request.ts';

const MAX_FRAMES = 1000;
const MAX_FRAME_CHARS = 16_384;

/** What all the streams of one tab may hold together. */
export interface FrameAllowance {
  charsLeft: number;
}

export function createFrameAllowance(): FrameAllowance {
  return { charsLeft: 20_000_000 };
}

/** The latest frames of one WebSocket or event stream. */
export class FrameBuffer {
  readonly frames: StreamFrame[] = [];
  dropped = 0;
  /** No frame was dropped or shortened. */
  isWhole = true;

  constructor(private readonly allowance: FrameAllowance) {}

  add(frame: StreamFrame): void {
    // A slice would keep the whole of a large frame alive, so the kept part is copied.
    const data =
      frame.data.length > MAX_FRAME_CHARS ? structuredClone(clip(frame.data, MAX_FRAME_CHARS)) : frame.data;
    if (data !== frame.data) this.isWhole = false;
    this.frames.push({ ...frame, data });
    this.allowance.charsLeft -= data.length;
    while (this.frames.length > MAX_FRAMES || (this.allowance.charsLeft < 0 && this.frames.length > 1)) {
      this.#dropOldest();
    }
  }

  release(): void {
    while (this.frames.length > 0) this.#dropOldest();
  }

  #dropOldest(): void {
    this.allowance.charsLeft += this.frames.shift()?.data.length ?? 0;
    this.dropped++;
    this.isWhole = false;
  }
}
