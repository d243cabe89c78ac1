import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { jsonLine } from '../../shared/budget/cut-json.ts';
import type { Layout } from '../../shared/format/render.ts';
import { clip } from '../../shared/format/units.ts';
import { PenError } from '../../shared/pen-error.ts';
import type { Report } from '../../shared/report/report.ts';
import { makeFolder, writeAtomically, writeFailure } from './disk.ts';
import { entrySchema, type Limits, newId, Shelf } from './shelf.ts';

const outputEntrySchema = entrySchema.extend({
  tool: z.string(),
  title: z.string(),
  lines: z.number(),
  textBytes: z.number(),
});

export type OutputEntry = z.infer<typeof outputEntrySchema>;

const TEXT = '.txt';
const DATA = '.data.json';

/** What jq reads: the report's JSON value if it has just one, else the report itself with all its rows. */
function dataOf(report: Report): unknown {
  const values = (report.sections ?? []).filter((section) => section.type === 'json');
  const { images: _images, charts: _charts, ...rest } = report;
  return values.length === 1 ? values[0].value : rest;
}

/** The whole of each reply that was cut, masked as the reply was. Nothing of it stays in memory. */
export class OutputStore {
  readonly #shelf: Shelf<OutputEntry>;

  constructor(home: string, limits: Limits) {
    this.#shelf = new Shelf(join(home, 'outputs'), outputEntrySchema, limits);
  }

  /** Gives the output's ID. */
  async save(tool: string, report: Report, layout: Layout): Promise<string> {
    const shelf = this.#shelf;
    const id = newId('out');
    try {
      await makeFolder(shelf.folder);
      const text = Buffer.from(layout.fullText());
      const data = Buffer.from(jsonLine(dataOf(report)));
      await Promise.all([
        writeAtomically(shelf.pathOf(id, TEXT), text),
        writeAtomically(shelf.pathOf(id, DATA), data),
      ]);
      await shelf.commit({
        version: 1,
        id,
        createdAt: Date.now(),
        diskBytes: text.length + data.length,
        tool,
        title: clip(report.title, 100),
        lines: layout.lineCount,
        textBytes: text.length,
      });
      return id;
    } catch (error) {
      await shelf.remove(id).catch(() => {});
      throw writeFailure(shelf.folder, error);
    }
  }

  text(id: string): Promise<string> {
    return this.#read(id, TEXT);
  }

  /** As JSON text. */
  data(id: string): Promise<string> {
    return this.#read(id, DATA);
  }

  /** Newest first. */
  list(): Promise<OutputEntry[]> {
    return this.#shelf.list();
  }

  settled(): Promise<void> {
    return this.#shelf.settled();
  }

  async #read(id: string, suffix: string): Promise<string> {
    const entry = await this.#shelf.find(id);
    if (!entry)
      throw new PenError(
        `There is no output with the ID ${clip(id, 80)}.`,
        'The ID is mistyped, or comes from another PEN_HOME.',
        'Call pen_output with no arguments to list the stored outputs.',
      );
    const content =
      entry !== 'evicted' && (await readFile(this.#shelf.pathOf(id, suffix), 'utf8').catch(() => false));
    if (typeof content === 'string') return content;
    const why = `PEN keeps ${this.#shelf.describeLimits()}.`;
    throw new PenError(`Output ${id} was evicted.`, why, 'Run the tool that made it again.');
  }
}
