import type { CodeLocation } from '../../report/location.ts';

/** Longer lines are data that happens to look like a frame. */
const MAX_FRAME_CHARS = 2000;

function parseFrame(line: string): CodeLocation | undefined {
  const match =
    line.length <= MAX_FRAME_CHARS && /^ +at (?:async )?(?:(.*?) \()?(\S+):(\d+):(\d+)\)?$/.exec(line);
  if (!match) return undefined;
  return { url: match[2], line: Number(match[3]), column: Number(match[4]), functionName: match[1] };
}

/** Splits V8's `error.stack` into its message and its frames, so that the frames can be source-mapped. */
export function splitStack(description: string): { message: string; stack: CodeLocation[] } {
  const start = description.indexOf('\n    at ');
  if (start < 0) return { message: description, stack: [] };
  const lines = description.slice(start + 1).split('\n');
  const isFrame = (line: string): boolean => line.startsWith('    at ');
  return {
    message: [description.slice(0, start), ...lines.filter((line) => !isFrame(line))].join('\n'),
    stack: lines.filter(isFrame).flatMap((line) => parseFrame(line) ?? []),
  };
}
