export type CaptureKind = 'trace' | 'cpuprofile' | 'heapsnapshot' | 'heapprofile' | 'census' | 'har';

/** A recording or an opened file. It can be posted to a worker. */
export interface Capture {
  /** Opaque, with a prefix by kind: `trace-…`, `cpu-…`, `heap-…`, `har-…`. */
  id: string;
  kind: CaptureKind;
  /** A file name to show. */
  name: string;
  /** A path in the bridge, a Blob in the panel. */
  source: string | Blob;
  sizeBytes: number;
  createdAt: number;
  /** Facts from the time of recording, such as `pageUrl` and `targetId`. Empty for a user's file. */
  meta: CaptureMeta;
}

export type CaptureMeta = Record<string, string | number | boolean>;

export interface CaptureWriter {
  readonly id: string;
  /** Resolves when there is room for more. */
  write(chunk: Uint8Array | string): Promise<void>;
  finish(meta?: CaptureMeta): Promise<Capture>;
  /** Removes what was written. Does nothing after `finish`, so it belongs in a `finally`. */
  discard(): Promise<void>;
}

export interface CaptureStore {
  create(kind: CaptureKind): Promise<CaptureWriter>;
  /** Takes an ID or the path of a user's file, whose kind is detected by content. Refuses other kinds than `kinds`. */
  open(idOrPath: string, kinds?: CaptureKind[]): Promise<Capture>;
  /** Newest first. */
  list(): Promise<Capture[]>;
  remove(id: string): Promise<void>;
  /** For small captures; large ones are read in a worker. */
  read: ReadCapture;
  /** Those of the named files that were saved with a capture, such as the bodies in a .har.zip. */
  readAttached(capture: Capture, names: string[]): Promise<Map<string, Uint8Array>>;
}

/** Streams a capture as UTF-8 without a BOM, whatever compression and encoding it is stored in. */
export type ReadCapture = (capture: Capture) => AsyncIterable<Uint8Array>;
