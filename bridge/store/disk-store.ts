import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { appendFile, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { bytes, count } from '../../shared/base/units.ts';
import { isAbandoned, OWNER_ONLY_FILE, writeAtomically } from '../base/disk.ts';

export interface Limits {
  maxCount: number;
  maxBytes: number;
  maxAgeHours: number;
}

export const entrySchema = z.object({
  version: z.literal(1),
  id: z.string(),
  createdAt: z.number(),
  /** The size of its files in the store. */
  diskBytes: z.number(),
});

const ID = /^[a-z]+-[0-9a-f]{8}$/;
const ENTRY_SUFFIX = '.entry.json';
const EVICTED_FILE = 'evicted.log';
const REMEMBERED_EVICTIONS = 5000;
const HOUR_MS = 3_600_000;

export function newId(prefix: string): string {
  return `${prefix}-${randomBytes(4).toString('hex')}`;
}

/** Also keeps an ID from naming a path. */
export function isId(text: string): boolean {
  return ID.test(text);
}

/**
 * A folder of items that several processes share. An item is some files named `<id>.*`; it exists once its
 * entry file does. The oldest are evicted to stay within the limits.
 */
export class DiskStore<Entry extends z.infer<typeof entrySchema>> {
  /** Entries never change, so each is read once. */
  readonly #known = new Map<string, Entry>();
  #tidying: Promise<void> = Promise.resolve();

  constructor(
    readonly folder: string,
    private readonly schema: z.ZodType<Entry>,
    private readonly limits: Limits,
  ) {}

  pathOf(id: string, suffix: string): string {
    return join(this.folder, id + suffix);
  }

  /** Call it once the item's other files are in place. */
  async commit(entry: Entry): Promise<void> {
    await writeAtomically(this.pathOf(entry.id, ENTRY_SUFFIX), JSON.stringify(entry));
    this.#known.set(entry.id, entry);
    this.#tidying = this.#tidying.then(() => this.#tidy()).catch(() => {});
  }

  /** Whether an item is still there, with most of its life ahead of it. */
  isFresh(id: string): boolean {
    const ageMs = Date.now() - (this.#known.get(id)?.createdAt ?? 0);
    return ageMs < (this.limits.maxAgeHours * HOUR_MS) / 10 && existsSync(this.pathOf(id, ENTRY_SUFFIX));
  }

  /** Resolves when no eviction is under way. */
  settled(): Promise<void> {
    return this.#tidying;
  }

  async find(id: string): Promise<Entry | 'evicted' | undefined> {
    if (!isId(id)) return undefined;
    await this.#tidying;
    const entry = await this.#read(id);
    if (entry) return this.#expired(entry) ? 'evicted' : entry;
    return (await this.#evictedIds()).includes(id) ? 'evicted' : undefined;
  }

  /** Newest first. */
  async list(): Promise<Entry[]> {
    await this.#tidying;
    return (await this.#entries(await this.#files())).filter((entry) => !this.#expired(entry));
  }

  async remove(id: string): Promise<void> {
    if (isId(id)) await this.#delete([id], await this.#files());
  }

  /** `200, 500.0 MB or 24 hours`. */
  describeLimits(): string {
    const { maxCount, maxBytes, maxAgeHours } = this.limits;
    return `the newest ${count(maxCount)}, up to ${bytes(maxBytes)}, for ${maxAgeHours} hours`;
  }

  #expired(entry: Entry): boolean {
    return Date.now() - entry.createdAt > this.limits.maxAgeHours * HOUR_MS;
  }

  #files(): Promise<string[]> {
    return readdir(this.folder).catch(() => []);
  }

  async #read(id: string): Promise<Entry | undefined> {
    try {
      return this.schema.parse(JSON.parse(await readFile(this.pathOf(id, ENTRY_SUFFIX), 'utf8')));
    } catch {
      return undefined;
    }
  }

  async #entries(files: string[]): Promise<Entry[]> {
    const ids = new Set(files.filter((file) => file.endsWith(ENTRY_SUFFIX)).map(idOf));
    for (const id of this.#known.keys()) if (!ids.has(id)) this.#known.delete(id);
    for (const id of ids) {
      const entry = this.#known.get(id) ?? (await this.#read(id));
      if (entry) this.#known.set(id, entry);
    }
    return [...this.#known.values()].reverse().sort((a, b) => b.createdAt - a.createdAt);
  }

  async #evictedIds(): Promise<string[]> {
    const text = await readFile(join(this.folder, EVICTED_FILE), 'utf8').catch(() => '');
    return text.split('\n').filter(Boolean);
  }

  async #delete(ids: string[], files: string[]): Promise<void> {
    const log = join(this.folder, EVICTED_FILE);
    // On a full disk the note is lost, but the files must still go.
    await appendFile(log, `${ids.join('\n')}\n`, { mode: OWNER_ONLY_FILE }).catch(() => {});
    const doomed = files.filter((file) => ids.includes(idOf(file)));
    await Promise.allSettled(doomed.map((file) => rm(join(this.folder, file), { force: true })));
    const evicted = await this.#evictedIds();
    if (evicted.length > REMEMBERED_EVICTIONS * 2)
      await writeAtomically(log, `${evicted.slice(-REMEMBERED_EVICTIONS).join('\n')}\n`);
  }

  async #tidy(): Promise<void> {
    const files = await this.#files();
    let totalBytes = 0;
    const surplus = (await this.#entries(files)).filter((entry, index) => {
      totalBytes += entry.diskBytes;
      // The newest stays even if it is over the size limit by itself: someone is about to ask for it.
      const over = index >= this.limits.maxCount || (index > 0 && totalBytes > this.limits.maxBytes);
      return over || this.#expired(entry);
    });
    if (surplus.length > 0)
      await this.#delete(
        surplus.map(({ id }) => id),
        files,
      );
    for (const file of files)
      if (await this.#isDebris(file)) await rm(join(this.folder, file), { force: true });
  }

  /** What a process left behind when it died while writing. */
  async #isDebris(file: string): Promise<boolean> {
    if (isAbandoned(file)) return true;
    if (!isId(idOf(file)) || this.#known.has(idOf(file))) return false;
    const { mtimeMs } = await stat(join(this.folder, file)).catch(() => ({ mtimeMs: Date.now() }));
    return Date.now() - mtimeMs > Math.max(1, this.limits.maxAgeHours) * HOUR_MS;
  }
}

function idOf(fileName: string): string {
  return fileName.split('.', 1)[0];
}
