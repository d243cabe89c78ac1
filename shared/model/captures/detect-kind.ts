import { PenError } from '../../base/pen-error.ts';
import type { CaptureKind } from './capture.ts';

/**
 * Keys that give a format away, by their path from the top (`[]` is an array). Several for each format,
 * because a file that went through `jq -S` or another tool has its keys in another order.
 */
const TELLTALES = new Map<string, CaptureKind>([
  ['traceEvents', 'trace'],
  ['[].ph', 'trace'],
  ['log.entries', 'har'],
  ['log.creator', 'har'],
  ['log.pages', 'har'],
  ['snapshot.meta', 'heapsnapshot'],
  ['snapshot.node_count', 'heapsnapshot'],
  ['trace_function_infos', 'heapsnapshot'],
  ['nodes.[].callFrame', 'cpuprofile'],
  ['timeDeltas', 'cpuprofile'],
  ['head.hitCount', 'cpuprofile'],
  ['head.callUID', 'cpuprofile'],
  ['head.selfSize', 'heapprofile'],
  ['census', 'census'],
]);
const DEEPEST_TELLTALE = 3;
const LONGEST_KEY = 32;

/** Values that can be of any size and come before a telltale. DevTools puts whole source maps in `metadata`. */
const BULKY_KEYS = new Set(['metadata', 'head', 'samples', 'edges', 'nodes', 'locations', 'stackFrames']);
const GIVE_UP_BYTES = 8_000_000;

const FORMATS =
  'PEN reads Chrome traces, .cpuprofile, .heapsnapshot, .heapprofile and HAR files, gzipped or not.';

/** Tells a file's format by its content. Takes what `decodeCapture` gives, and reads no more than it must. */
export async function detectKind(
  decoded: AsyncIterable<Uint8Array>,
  name = 'The file',
): Promise<CaptureKind> {
  const keys = new KeyScanner();
  let started = false;
  let scannedBytes = 0;
  for await (const chunk of decoded) {
    if (!started) {
      const first = chunk.findIndex((byte) => byte > 0x20 || byte === 0);
      if (first < 0) continue;
      started = true;
      if (chunk[first] !== 0x7b && chunk[first] !== 0x5b) throw notJson(name, chunk.subarray(first));
    }
    const kind = keys.scan(chunk);
    if (kind) return kind;
    if (!BULKY_KEYS.has(keys.topKey)) scannedBytes += chunk.length;
    if (scannedBytes > GIVE_UP_BYTES) break;
  }
  if (!started)
    throw new PenError(`${name} is empty.`, 'The export may not have finished.', 'Save it again.');
  const seen = [...keys.topKeys].join(', ');
  const why = keys.topKeys.has('lighthouseVersion')
    ? 'It is a Lighthouse report, which holds results and no recording. `lighthouse --save-assets` writes the trace.'
    : `It starts as JSON, but has none of the keys of a capture${seen ? ` (it has: ${seen})` : ''}.`;
  throw new PenError(`${name} is not a capture.`, why, FORMATS);
}

function notJson(name: string, start: Uint8Array): PenError {
  const text = String.fromCharCode(...start.subarray(0, 2));
  let why = 'It is not JSON.';
  if (text === 'PK') why = 'It is a zip archive. Unpack it and open the capture inside.';
  else if (text.startsWith('<')) why = 'It is HTML or XML, perhaps an error page saved by a failed download.';
  else if (start.subarray(0, 64).some((byte) => byte < 9))
    why = 'It is binary. A Perfetto trace has to be converted first: `traceconv json`.';
  return new PenError(`${name} is not a capture.`, why, FORMATS);
}

/** Follows the keys near the top of a JSON text, without building values. */
class KeyScanner {
  readonly topKeys = new Set<string>();
  readonly #path: string[] = [];
  #depth = 0;
  #inString = false;
  #escaped = false;
  #text = '';

  get topKey(): string {
    return this.#path[0] ?? '';
  }

  scan(chunk: Uint8Array): CaptureKind | undefined {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#inString) this.#readStringByte(byte);
      else if (byte === 0x22) {
        this.#inString = true;
        this.#text = '';
      } else if (byte === 0x7b || byte === 0x5b) {
        if (this.#depth < DEEPEST_TELLTALE) this.#path[this.#depth] = byte === 0x5b ? '[]' : '';
        this.#depth++;
      } else if (byte === 0x7d || byte === 0x5d) this.#depth--;
      else if (byte === 0x3a && this.#depth > 0 && this.#depth <= DEEPEST_TELLTALE) {
        this.#path[this.#depth - 1] = this.#text;
        if (this.#depth === 1 && this.topKeys.size < 8) this.topKeys.add(this.#text);
        const kind = TELLTALES.get(this.#path.slice(0, this.#depth).join('.'));
        if (kind) return kind;
      }
    }
    return undefined;
  }

  #readStringByte(byte: number): void {
    if (this.#escaped) this.#escaped = false;
    else if (byte === 0x5c) this.#escaped = true;
    else if (byte === 0x22) this.#inString = false;
    else if (this.#depth <= DEEPEST_TELLTALE && this.#text.length < LONGEST_KEY)
      this.#text += String.fromCharCode(byte);
  }
}
