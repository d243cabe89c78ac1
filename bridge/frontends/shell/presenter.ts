import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import {
  type Budget,
  type BudgetResult,
  checkBudget,
  describeBudget,
  toBudget,
} from '../../../shared/analysis/performance-budget/budget.ts';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { inline } from '../../../shared/report/format/escape.ts';
import type { ReportImage } from '../../../shared/report/report.ts';
import type { Reply } from '../../pipeline/session.ts';
import { readJsonFile } from './json-input.ts';
import type { ResultFlags } from './result-flags.ts';

const EXIT_ERROR = 2;
const EXIT_BY_BUDGET: Record<BudgetResult['status'], number> = { met: 0, over: 1, incomplete: EXIT_ERROR };

function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new PenError(
      `Could not write ${path}.`,
      messageOf(error),
      'Name a file in a folder that you can write to.',
    );
  }
}

function makeRoomFor(path: string): void {
  writing(path, () => {
    mkdirSync(dirname(resolve(path)), { recursive: true });
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('It is a folder.');
  });
}

/** A reader such as `head` may close the pipe early, which is no failure of ours. */
function print(stream: NodeJS.WriteStream, lines: string[]): Promise<void> {
  stream.on('error', () => {});
  return new Promise((done) => stream.write(lines.map((line) => `${line}\n`).join(''), () => done()));
}

/** Shows one reply as the flags ask. It is made before the work, so that a bad flag costs no page load. */
export class Presenter {
  readonly #budget?: Budget;

  constructor(private readonly flags: ResultFlags & { output?: string }) {
    if (flags.budget !== undefined) this.#budget = toBudget(readJsonFile(flags.budget), flags.budget);
    for (const path of [flags.html, flags.output]) if (path !== undefined) makeRoomFor(path);
  }

  get needsCharts(): boolean {
    return this.flags.html !== undefined;
  }

  /** Gives the exit code. With --json, stdout holds the JSON and nothing else. */
  async show({ report, text, images, isError }: Reply): Promise<number> {
    if (isError || !report) {
      await print(process.stderr, [text]);
      return EXIT_ERROR;
    }
    const { json, html, output } = this.flags;
    const budget = this.#budget && checkBudget(this.#budget, report.metrics);
    const budgetLines = budget ? describeBudget(budget, report.metrics).map(inline) : [];
    if (json) {
      const whole = { ...report, charts: undefined, images: output ? undefined : report.images, budget };
      await print(process.stdout, [JSON.stringify(whole, null, 2)]);
      await print(process.stderr, budgetLines);
    } else
      await print(
        process.stdout,
        budget ? [text, '', `## ${budgetLines[0]}`, ...budgetLines.slice(1)] : [text],
      );

    const saved =
      output !== undefined || !(json || html) ? images.map((image, index) => this.#save(image, index)) : [];
    if (html !== undefined) {
      const { renderHtmlReport } = await import('../html-report/report-page.ts');
      writing(html, () => writeFileSync(html, renderHtmlReport(report, { budget })));
      saved.push(html);
    }
    const savedLines = saved.map((path) => `Saved ${resolve(path)}`);
    if (output !== undefined && images.length === 0)
      savedLines.push(`${output} was not written: the reply has no image.`);
    await print(json ? process.stderr : process.stdout, savedLines);
    return budget ? EXIT_BY_BUDGET[budget.status] : 0;
  }

  #save({ mimeType, base64 }: ReportImage, index: number): string {
    const stamp = new Date().toISOString().replace(/[-:.Z]/g, '');
    const first = this.flags.output ?? `pen-${stamp}.${mimeType.replace('image/', '')}`;
    const extension = extname(first);
    const path =
      index === 0 ? first : `${first.slice(0, first.length - extension.length)}-${index + 1}${extension}`;
    writing(path, () => writeFileSync(path, Buffer.from(base64, 'base64')));
    return path;
  }
}
