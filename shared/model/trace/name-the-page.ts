import { asEvent, frameOf, type TraceEvent, tracingStarted } from './events.ts';
import type { TracedFrame } from './recording-start.ts';

/** The page's stamp comes within the first events. This much is held back while waiting for it. */
const MOST_HELD_BYTES = 32_000_000;

/**
 * Puts a `TracingStartedInBrowser` event at the front of a trace. Chrome gives an extension the renderers'
 * events only, and without this one DevTools shows no page, no vitals and no insights. The event needs the
 * ID of the page's process, which is read from the first event that names the main frame.
 */
export async function* nameThePage(
  trace: AsyncIterable<Uint8Array>,
  frames: TracedFrame[],
): AsyncGenerator<Uint8Array> {
  const search = new ProcessSearch(frames[0].frame);
  let held: Uint8Array[] | undefined = [];
  let heldBytes = 0;
  function* release(chunks: Uint8Array[]): Generator<Uint8Array> {
    const processId = search.pagePid ?? search.rendererPid;
    const start = tracingStarted(
      frames.map((frame) => ({ ...frame, processId })),
      search.firstTs ?? 0,
    );
    const index = chunks.findIndex((chunk) => chunk.includes(0x5b));
    if (index < 0 || search.events === 0) return yield* chunks;
    const at = chunks[index].indexOf(0x5b) + 1;
    const inserted = new TextEncoder().encode(`\n${JSON.stringify(start)},`);
    yield* chunks.toSpliced(index, 1, chunks[index].subarray(0, at), inserted, chunks[index].subarray(at));
  }
  for await (const chunk of trace) {
    if (!held) {
      yield chunk;
      continue;
    }
    held.push(chunk);
    heldBytes += chunk.length;
    search.read(chunk);
    if (search.pagePid === undefined && heldBytes < MOST_HELD_BYTES) continue;
    yield* release(held);
    held = undefined;
  }
  if (held) yield* release(held);
}

/** Chrome writes one event a line. */
class ProcessSearch {
  pagePid?: number;
  rendererPid?: number;
  firstTs?: number;
  events = 0;
  readonly #mainFrame: string;
  readonly #decoder = new TextDecoder();
  #partialLine = '';

  constructor(mainFrame: string) {
    this.#mainFrame = mainFrame;
  }

  read(chunk: Uint8Array): void {
    const lines = this.#decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = this.#partialLine + lines[0];
    this.#partialLine = lines.pop() ?? '';
    for (const line of lines) {
      const event = parseLine(line);
      if (!event) continue;
      this.events++;
      if (event.args.name === 'CrRendererMain') this.rendererPid ??= event.pid;
      if (event.ph === 'X' || event.ph === 'I') this.firstTs = Math.min(this.firstTs ?? event.ts, event.ts);
      if (frameOf(event) !== this.#mainFrame) continue;
      this.pagePid = event.pid;
      return;
    }
  }
}

function parseLine(line: string): TraceEvent | undefined {
  try {
    return asEvent(JSON.parse(line.replace(/,$/, '')));
  } catch {
    return undefined;
  }
}
