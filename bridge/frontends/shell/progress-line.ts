import { clip } from '../../../shared/base/units.ts';
import { inline } from '../../../shared/report/format/escape.ts';

export interface ProgressLine {
  show(message: string, fraction?: number): void;
  clear(): void;
}

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const FRAMES = ['|', '/', '-', '\\'];
const FRAME_MS = 150;
const ERASE_LINE = '\r\x1b[K';

/** One line that rewrites itself. A pipe or a log file gets nothing. */
export function progressLine(stream: Terminal = process.stderr): ProgressLine {
  let text = '';
  let frame = 0;
  let timer: NodeJS.Timeout | undefined;
  const draw = (): void => {
    // A line that wraps cannot be erased.
    stream.write(ERASE_LINE + clip(`${FRAMES[frame++ % FRAMES.length]} ${text}`, (stream.columns || 80) - 1));
  };
  return {
    show(message, fraction) {
      if (!stream.isTTY || process.env.TERM === 'dumb') return;
      text = inline(message) + (fraction === undefined ? '' : ` ${Math.round(fraction * 100)}%`);
      timer ??= setInterval(draw, FRAME_MS).unref();
      draw();
    },
    clear() {
      if (!timer) return;
      clearInterval(timer);
      timer = undefined;
      stream.write(ERASE_LINE);
    },
  };
}
