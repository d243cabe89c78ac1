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
/** The inspector answers `Profiler.stop` with `{ profile }`, which on the wire is inside `{ result }`. */
const PROFILE_WRAPPER = /^(result\.)?profile\./;
const DEEPEST_TELLTALE = 5;
const LONGEST_KEY = 32;

/** Values that can be of any size and come before a telltale. DevTools puts whole source maps in `metadata`. */
const BULKY_KEYS = new Set([
  'metadata',
  'head',
  'samples',
  'edges',
  'nodes',
  'locations',
  'stackFrames',
  'profile',
  'result',
]);
const GIVE_UP_BYTES = 8_000_000;

const FORMATS =
  'PEN reads Chrome traces, .cpuprofile, .heapsnapshot, .heapprofile and HAR files, plain or as gzip, Brotli or zip.';

/** Tells a file's format by its content. Takes what `decodeCapture` gives, and reads no more than it must. */
export async function detectKind(
  decoded: AsyncIterable<Uint8Array>,
  name = 'The file',
): Promise<CaptureKind> {
  const keys = new KeyScanner();
  let started = false;
  let scannedBytes = 0;
  for await (const chunk of naming(decoded, name)) {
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

/** Of several files, a failure to decompress must say which it is about. */
async function* naming(decoded: AsyncIterable<Uint8Array>, name: string): AsyncIterable<Uint8Array> {
  try {
    yield* decoded;
  } catch (error) {
    if (!(error instanceof PenError)) throw error;
    throw new PenError(
      error.what.replace(/^The (file|zip archive)/, () => name),
      error.why,
      error.next,
    );
  }
}

function kindAt(path: string): CaptureKind | undefined {
  const inner = path.replace(PROFILE_WRAPPER, '');
  const kind = TELLTALES.get(inner);
  return inner === path || kind === 'cpuprofile' || kind === 'heapprofile' ? kind : undefined;
}

function notJson(name: string, start: Uint8Array): PenError {
  const text = String.fromCharCode(...start.subarray(0, 2));
  let why = 'It is not JSON.';
  if (text.startsWith('<')) why = 'It is HTML or XML, perhaps an error page saved by a failed download.';
  else if (['``', '//', '/*'].includes(text))
    why = 'It starts with a Markdown fence or a comment, which JSON cannot have.';
  else if (start.subarray(0, 64).some((byte) => byte < 9)) why = 'It is binary.';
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
        const kind = kindAt(this.#path.slice(0, this.#depth).join('.'));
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
