import { PenError } from '../../../shared/base/pen-error.ts';
import type {
  Capture,
  CaptureKind,
  CaptureMeta,
  CaptureStore,
  CaptureWriter,
} from '../../../shared/model/captures/capture.ts';
import { detectKind } from '../../../shared/model/captures/detect-kind.ts';
import { readAttachedBlobs, readBlob } from './read-blob.ts';

const NAMING: Record<CaptureKind, { prefix: string; extension: string }> = {
  trace: { prefix: 'trace', extension: 'json' },
  cpuprofile: { prefix: 'cpu', extension: 'cpuprofile' },
  heapsnapshot: { prefix: 'heap', extension: 'heapsnapshot' },
  heapprofile: { prefix: 'heap', extension: 'heapprofile' },
  census: { prefix: 'heap', extension: 'json' },
  har: { prefix: 'har', extension: 'har' },
};

const newId = (kind: CaptureKind): string => `${NAMING[kind].prefix}-${crypto.randomUUID().slice(0, 8)}`;

/** Captures as Blobs, which the browser pages to disk. They last until DevTools closes. */
export class BlobCaptures implements CaptureStore {
  readonly #captures = new Map<string, Capture>();

  read = (capture: Capture): AsyncIterable<Uint8Array> => readBlob(capture.source);
  readAttached: CaptureStore['readAttached'] = ({ source }, names) => readAttachedBlobs(source, names);

  async create(kind: CaptureKind): Promise<CaptureWriter> {
    const id = newId(kind);
    let parts: Blob[] = [];
    return {
      id,
      // A Blob cannot be made from shared memory, which a capture never is.
      write: async (chunk) => void parts.push(new Blob([chunk as BlobPart])),
      finish: async (meta) => this.#add(id, kind, `${id}.${NAMING[kind].extension}`, new Blob(parts), meta),
      discard: async () => {
        parts = [];
      },
    };
  }

  /** The file is read where it lies, not copied. */
  async addFile(file: File): Promise<Capture> {
    const kind = await detectKind(readBlob(file), file.name);
    return this.#add(newId(kind), kind, file.name, file);
  }

  async open(id: string, kinds?: CaptureKind[]): Promise<Capture> {
    const capture = this.#captures.get(id);
    if (!capture) {
      throw new PenError(
        `There is no capture ${id}.`,
        'It was removed from the list.',
        'Record or open it again.',
      );
    }
    if (kinds && !kinds.includes(capture.kind)) {
      const why = `It is a ${capture.kind}, and this needs a ${kinds.join(' or a ')}.`;
      throw new PenError(`${capture.name} is of the wrong kind.`, why, 'Choose another capture.');
    }
    return capture;
  }

  async list(): Promise<Capture[]> {
    return [...this.#captures.values()].reverse();
  }

  async remove(id: string): Promise<void> {
    this.#captures.delete(id);
  }

  #add(id: string, kind: CaptureKind, name: string, source: Blob, meta: CaptureMeta = {}): Capture {
    const capture = { id, kind, name, source, sizeBytes: source.size, createdAt: Date.now(), meta };
    this.#captures.set(id, capture);
    return capture;
  }
}
