import { type UnzipFileInfo, unzipSync } from 'fflate';
import { messageOf, PenError } from '../../base/pen-error.ts';
import { bytes, clip } from '../../base/units.ts';

/** An archive's index is at its end, so it is held in memory, as is what is taken out of it. */
export const MAX_ZIP_BYTES = 400_000_000;

const CAPTURE_NAME = /\.(har|json|cpuprofile|heapsnapshot|heapprofile|heaptimeline)(\.(gz|br))?$/i;
/** What macOS adds to an archive, and folders. */
const NO_CONTENT = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)|\/$/;

export function isZip([first, second, third]: ArrayLike<number> & Iterable<number>): boolean {
  return first === 0x50 && second === 0x4b && third < 9;
}

function tooLarge(): PenError {
  return new PenError(
    'The zip archive is too large.',
    `PEN reads one of up to ${bytes(MAX_ZIP_BYTES)}, and takes no more than that out of it.`,
    'Unpack it and open the capture inside.',
  );
}

export async function readArchive(stored: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of stored) {
    sizeBytes += chunk.length;
    if (sizeBytes > MAX_ZIP_BYTES) throw tooLarge();
    // A source may reuse its buffer.
    chunks.push(new Uint8Array(chunk));
  }
  const archive = new Uint8Array(sizeBytes);
  chunks.reduce((at, chunk) => {
    archive.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return archive;
}

/** Nothing is written to disk, and a file gets no more room than the index states for it. */
export function unzip(archive: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  let sizeBytes = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (!wanted(name)) return false;
    sizeBytes += originalSize;
    if (sizeBytes > MAX_ZIP_BYTES) throw tooLarge();
    return true;
  };
  try {
    return new Map(Object.entries(unzipSync(archive, { filter })));
  } catch (error) {
    if (error instanceof PenError) throw error;
    throw new PenError(
      'The zip archive could not be unpacked.',
      `It is cut short, damaged or encrypted (${messageOf(error)}).`,
      'Download it again, or unpack it and open the capture inside.',
    );
  }
}

/** The archive's one HAR file, or else its one capture. */
export function captureIn(archive: Uint8Array): Uint8Array {
  const names: string[] = [];
  unzip(archive, (name) => {
    if (!NO_CONTENT.test(name)) names.push(name);
    return false;
  });
  const hars = names.filter((name) => /\.har$/i.test(name));
  const [chosen] =
    [hars, names.filter((name) => CAPTURE_NAME.test(name)), names].find((some) => some.length === 1) ?? [];
  if (names.some((name) => name.endsWith('.trace')) && names.some((name) => name.endsWith('.network')))
    throw new PenError(
      'The zip archive holds no capture.',
      "It is a trace for Playwright's own viewer, which has no performance recording.",
      'Record with `recordHar`, or with `browser.startTracing()`.',
    );
  const content = chosen === undefined ? undefined : unzip(archive, (name) => name === chosen).get(chosen);
  if (content) return content;
  throw new PenError(
    'The zip archive does not hold exactly one capture.',
    names.length === 0 ? 'It is empty.' : `It has: ${clip(names.slice(0, 8).join(', '), 300)}.`,
    'Unpack it and open the file that you mean.',
  );
}
