import { createHash } from 'node:crypto';
import { open, realpath, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { PenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import type {
  Capture,
  CaptureKind,
  CaptureStore,
  CaptureWriter,
} from '../../shared/model/captures/capture.ts';
import { detectKind } from '../../shared/model/captures/detect-kind.ts';
import { makeFolder, OWNER_ONLY_FILE, partialPath, writeFailure } from '../base/disk.ts';
import { readAttachedFiles } from './attached-files.ts';
import { DiskStore, entrySchema, isId, type Limits, newId } from './disk-store.ts';
import type { FileAccess } from './files/file-access.ts';
import { readCapture } from './read-capture.ts';
import { namesStandardInput, storeStandardInput } from './standard-input.ts';

/** The extensions are those that DevTools' file pickers accept. */
const KINDS: Record<CaptureKind, { prefix: string; extension: string; noun: string }> = {
  trace: { prefix: 'trace', extension: '.json', noun: 'a trace' },
  cpuprofile: { prefix: 'cpu', extension: '.cpuprofile', noun: 'a CPU profile' },
  heapsnapshot: { prefix: 'heap', extension: '.heapsnapshot', noun: 'a heap snapshot' },
  heapprofile: { prefix: 'heap', extension: '.heapprofile', noun: 'a heap profile' },
  census: { prefix: 'heap', extension: '.census.json', noun: 'a heap census' },
  har: { prefix: 'har', extension: '.har', noun: 'a HAR file' },
};

const captureEntrySchema = entrySchema.extend({
  kind: z.enum(['trace', 'cpuprofile', 'heapsnapshot', 'heapprofile', 'census', 'har']),
  sizeBytes: z.number(),
  meta: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  /** A user's file stays where it is. */
  userFile: z.object({ path: z.string(), modifiedAt: z.number() }).optional(),
});

type CaptureEntry = z.infer<typeof captureEntrySchema>;

export type CaptureDiskStore = DiskStore<CaptureEntry>;

export function createCaptureDiskStore(home: string, limits: Limits): CaptureDiskStore {
  return new DiskStore(join(home, 'captures'), captureEntrySchema, limits);
}

function toCapture(diskStore: CaptureDiskStore, entry: CaptureEntry): Capture {
  const { id, kind, sizeBytes, createdAt, meta, userFile } = entry;
  const source = userFile?.path ?? diskStore.pathOf(id, KINDS[kind].extension);
  return { id, kind, name: basename(source), source, sizeBytes, createdAt, meta };
}

async function createWriter(diskStore: CaptureDiskStore, kind: CaptureKind): Promise<CaptureWriter> {
  const fail = (error: unknown): never => {
    throw writeFailure(diskStore.folder, error);
  };
  const id = newId(KINDS[kind].prefix);
  const path = diskStore.pathOf(id, KINDS[kind].extension);
  const partial = partialPath(path);
  await makeFolder(diskStore.folder).catch(fail);
  const file = await open(partial, 'ax', OWNER_ONLY_FILE).catch(fail);
  // Chunks may come from events that cannot wait, so the order is kept here. After a failure all writes fail.
  let writing: Promise<void> = Promise.resolve();
  let finished = false;
  return {
    id,
    write(chunk) {
      writing = writing.then(() => file.appendFile(chunk).catch(fail));
      writing.catch(() => {});
      return writing;
    },
    async finish(meta = {}) {
      await writing;
      const { size } = await file.stat();
      const entry = {
        version: 1,
        id,
        kind,
        createdAt: Date.now(),
        diskBytes: size,
        sizeBytes: size,
        meta,
      } as const;
      await file.close().catch(fail);
      await rename(partial, path).catch(fail);
      await diskStore.commit(entry).catch(fail);
      finished = true;
      return toCapture(diskStore, entry);
    },
    async discard() {
      if (finished) return;
      await file.close().catch(() => {});
      await Promise.allSettled([rm(partial, { force: true }), rm(path, { force: true })]);
    },
  };
}

async function openById(diskStore: CaptureDiskStore, access: FileAccess, id: string): Promise<Capture> {
  const entry = await diskStore.find(id);
  if (entry === 'evicted')
    throw new PenError(
      `Capture ${id} was evicted.`,
      `PEN keeps ${diskStore.describeLimits()}.`,
      'Record or open it again.',
    );
  if (!entry)
    throw new PenError(
      `There is no capture with the ID ${clip(id, 80)}.`,
      'The ID is mistyped, or comes from another PEN_HOME.',
      'Call pen_output with no arguments to list the captures, or record a new one.',
    );
  if (entry.userFile) {
    // Whoever opened it first may have had wider access than this client.
    const { path, sizeBytes, modifiedAt } = await access.resolve(entry.userFile.path);
    if (sizeBytes !== entry.sizeBytes || modifiedAt !== entry.userFile.modifiedAt)
      throw new PenError(
        `Capture ${id} is out of date.`,
        `${path} has changed since it was opened.`,
        'Open the file again.',
      );
  }
  return toCapture(diskStore, entry);
}

async function openByPath(diskStore: CaptureDiskStore, access: FileAccess, given: string): Promise<Capture> {
  const { path, sizeBytes, modifiedAt } = await access.resolve(given);
  const own = await diskStore.find(basename(path).split('.')[0]);
  const isOwn =
    typeof own === 'object' &&
    (await realpath(diskStore.pathOf(own.id, KINDS[own.kind].extension)).catch(() => '')) === path;
  if (isOwn) return toCapture(diskStore, own);

  const kind = await detectKind(readCapture({ source: path, name: basename(path) }), basename(path));
  // The same file gets the same ID, so what a worker has parsed is found again.
  const digest = createHash('sha256').update(`${path}\n${sizeBytes}\n${modifiedAt}`).digest('hex');
  const id = `${KINDS[kind].prefix}-${digest.slice(0, 8)}`;
  const userFile = { path, modifiedAt };
  const entry = {
    version: 1,
    id,
    kind,
    createdAt: Date.now(),
    diskBytes: 0,
    sizeBytes,
    meta: {},
    userFile,
  } as const;
  // With a read-only home the file can still be analysed, and named by its path in later calls.
  await makeFolder(diskStore.folder)
    .then(() => diskStore.commit(entry))
    .catch(() => {});
  return toCapture(diskStore, entry);
}

function looksLikeId(text: string): boolean {
  return isId(text) || /^(trace|cpu|heap|har|out|job)-[\w-]*$/.test(text);
}

async function openAny(diskStore: CaptureDiskStore, access: FileAccess, idOrPath: string): Promise<Capture> {
  if (namesStandardInput(idOrPath)) {
    if (access.readsAnyFile)
      return storeStandardInput(diskStore.folder, (kind) => createWriter(diskStore, kind));
    throw new PenError(
      'Standard input cannot be opened here.',
      '`-` works on the command line only, as in `pen analyze -`.',
      'Give the path of a file, or the ID that `pen analyze -` printed.',
    );
  }
  const byId = looksLikeId(idOrPath) && !(await access.exists(idOrPath));
  return (byId ? openById : openByPath)(diskStore, access, idOrPath);
}

/** The store as one client sees it: which of the user's files it may open depends on the client. */
export function createCaptureStore(diskStore: CaptureDiskStore, access: FileAccess): CaptureStore {
  return {
    create: (kind) => createWriter(diskStore, kind),
    async open(idOrPath, kinds) {
      const capture = await openAny(diskStore, access, idOrPath);
      if (!kinds || kinds.includes(capture.kind)) return capture;
      throw new PenError(
        `${clip(idOrPath, 200)} is ${KINDS[capture.kind].noun}.`,
        `This needs ${kinds.map((kind) => KINDS[kind].noun).join(' or ')}.`,
        `Give one of those, or call pen_open {"file":"${capture.id}"}.`,
      );
    },
    list: async () => (await diskStore.list()).map((entry) => toCapture(diskStore, entry)),
    remove: (id) => diskStore.remove(id),
    read: readCapture,
    readAttached: (capture, names) => readAttachedFiles(access, capture, names),
  };
}
