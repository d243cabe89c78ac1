import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { PenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import { stringify } from '../../shared/report/budget/cut-json.ts';
import type { Layout } from '../../shared/report/format/render.ts';
import type { Report, Section } from '../../shared/report/report.ts';
import { makeFolder, writeAtomically, writeFailure } from '../base/disk.ts';
import { DiskStore, entrySchema, type Limits, newId } from './disk-store.ts';

const outputEntrySchema = entrySchema.extend({
  tool: z.string(),
  title: z.string(),
  lines: z.number(),
  textBytes: z.number(),
  valueSection: z.number().optional(),
});

export type OutputEntry = z.infer<typeof outputEntrySchema>;

const MAX_REMEMBERED_CHARS = 5_000_000;
const TEXT = '.txt';
const DATA = '.data.json';

/** The report with all its rows, for jq. */
export interface StoredData {
  json: string;
  /** The section that holds the JSON value which the reply was about, if there is one. */
  valueSection?: number;
}

function holdsJson(section: Section): boolean {
  if (section.type !== 'text') return section.type === 'json';
  try {
    return /^\s*[[{]/.test(section.text) && JSON.parse(section.text) !== undefined;
  } catch {
    return false;
  }
}

/** Of a request's body and its response's, the larger is the one that was cut. */
function findValueSection({ sections = [] }: Report): number | undefined {
  const candidates = [...sections.keys()].filter((index) => holdsJson(sections[index]));
  if (candidates.length < 2) return candidates[0];
  const lengths = candidates.map((index) => stringify(sections[index]).length);
  return candidates[lengths.lastIndexOf(Math.max(...lengths))];
}

/** The whole of each reply that was cut, masked as the reply was. Only the latest stays in memory. */
export class OutputStore {
  readonly #diskStore: DiskStore<OutputEntry>;
  #latest?: { id: string; text: string; data: string };

  constructor(home: string, limits: Limits) {
    this.#diskStore = new DiskStore(join(home, 'outputs'), outputEntrySchema, limits);
  }

  /** Gives the output's ID. A repeat of the latest output keeps its ID, so that polling evicts nothing. */
  async save(tool: string, report: Report, layout: Layout): Promise<string> {
    const text = layout.fullText();
    const data = stringify({ ...report, images: undefined, charts: undefined });
    const latest = this.#latest;
    if (latest?.text === text && latest.data === data && this.isFresh(latest.id)) return latest.id;
    const id = await this.#write(tool, report, layout.lineCount, Buffer.from(text), Buffer.from(data));
    this.#latest = text.length <= MAX_REMEMBERED_CHARS ? { id, text, data } : undefined;
    return id;
  }

  /** Whether a reply may still point to it. */
  isFresh(id: string): boolean {
    return this.#diskStore.isFresh(id);
  }

  async #write(tool: string, report: Report, lines: number, text: Buffer, data: Buffer): Promise<string> {
    const diskStore = this.#diskStore;
    const id = newId('out');
    try {
      await makeFolder(diskStore.folder);
      await Promise.all([
        writeAtomically(diskStore.pathOf(id, TEXT), text),
        writeAtomically(diskStore.pathOf(id, DATA), data),
      ]);
      await diskStore.commit({
        version: 1,
        id,
        createdAt: Date.now(),
        diskBytes: text.length + data.length,
        tool,
        title: clip(report.title, 100),
        lines,
        textBytes: text.length,
        valueSection: findValueSection(report),
      });
      return id;
    } catch (error) {
      await diskStore.remove(id).catch(() => {});
      throw writeFailure(diskStore.folder, error);
    }
  }

  async text(id: string): Promise<string> {
    return (await this.#read(id, TEXT)).content;
  }

  async data(id: string): Promise<StoredData> {
    const { content, entry } = await this.#read(id, DATA);
    return { json: content, valueSection: entry.valueSection };
  }

  /** Newest first. */
  list(): Promise<OutputEntry[]> {
    return this.#diskStore.list();
  }

  settled(): Promise<void> {
    return this.#diskStore.settled();
  }

  async #read(id: string, suffix: string): Promise<{ content: string; entry: OutputEntry }> {
    const entry = await this.#diskStore.find(id);
    if (!entry)
      throw new PenError(
        `There is no output with the ID ${clip(id, 80)}.`,
        'The ID is mistyped, or comes from another PEN_HOME.',
        'Call pen_output with no arguments to list the stored outputs.',
      );
    const content =
      entry !== 'evicted' && (await readFile(this.#diskStore.pathOf(id, suffix), 'utf8').catch(() => false));
    if (entry !== 'evicted' && typeof content === 'string') return { content, entry };
    const why = `PEN keeps ${this.#diskStore.describeLimits()}.`;
    throw new PenError(`Output ${id} was evicted.`, why, 'Run the tool that made it again.');
  }
}
