const PARTS = /^(.*)\nCause: (.*)\nNext: (.*)$/;

const oneLine = (text: string): string => text.replace(/[\r\n\u2028\u2029]+/g, ' ');

/**
 * A failure that a person or a model can act on: what happened, the likely cause, the next step.
 * All three are in `message`, because comlink keeps nothing else when an error crosses a thread or a socket.
 */
export class PenError extends Error {
  override readonly name = 'PenError';
  readonly what: string;
  readonly why: string;
  readonly next: string;

  constructor(what: string, why: string, next: string) {
    super(`${oneLine(what)}\nCause: ${oneLine(why)}\nNext: ${oneLine(next)}`);
    this.what = oneLine(what);
    this.why = oneLine(why);
    this.next = oneLine(next);
  }
}

/** A PenError as plain data. */
export type ErrorParts = Pick<PenError, 'what' | 'why' | 'next'>;

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Revives a PenError that crossed a boundary, and gives any other failure its three parts. */
export function toPenError(thrown: unknown): PenError {
  if (thrown instanceof PenError) return thrown;
  const parts = thrown instanceof Error && thrown.name === 'PenError' ? PARTS.exec(thrown.message) : null;
  if (parts) return new PenError(parts[1], parts[2], parts[3]);
  if (thrown instanceof Error && thrown.name === 'AbortError') return cancelled();
  return new PenError(
    'The call failed unexpectedly.',
    messageOf(thrown).slice(0, 500),
    'Try again. If it repeats, call pen_status or run `pen doctor`.',
  );
}

export function cancelled(): PenError {
  return new PenError('The call was cancelled.', 'The caller withdrew it.', 'Call it again when needed.');
}
