import type { ErrorParts } from '../../base/pen-error.ts';
import { count, plural } from '../../base/units.ts';
import { type Budget, DEFAULT_BUDGET, roomOf } from '../budget/budget.ts';
import type { Keep } from '../budget/cut-text.ts';
import { type Block, type Excerpt, shareRoom, totalSize } from '../budget/excerpt.ts';
import { shortenToFit } from '../budget/shorten.ts';
import { fits, minus, type Size, scale, sizeOf, sizeWithin } from '../budget/size.ts';
import type { Report } from '../report.ts';
import { bodyBlocks, headBlock } from './blocks.ts';
import { inline } from './escape.ts';

/** What a reply lacks, in lines of the full text. */
export interface Loss {
  shown: number;
  total: number;
  /** How many of those shown are shortened. */
  shortened: number;
  /** The first line that is missing, else the first that is shortened. Counts from 1. */
  start: number;
}

/** The last line of a reply that lacks something. It must not grow as the numbers shrink. */
export type Notice = (loss: Loss) => string;

export function describeLoss({ shown, total, shortened }: Loss): string {
  return `Showing ${count(shown)} of ${plural(total, 'line')}${shortened > 0 ? `, ${count(shortened)} shortened` : ''}.`;
}

/** The most of a tight budget that the head may take before the body has had its turn. */
const HEAD_SHARE = 0.6;

/** A report as text, from which replies of any size can be cut. */
export class Layout {
  readonly #blocks: Block[];
  readonly lineCount: number;

  /** `keep` overrides which part of free text survives a cut. */
  constructor(report: Report, keep?: Keep) {
    this.#blocks = [headBlock(report), ...bodyBlocks(report, keep)];
    this.lineCount = this.#blocks.reduce((sum, block) => sum + block.whole.length, 0);
  }

  /** Every row, with nothing shortened. */
  fullText(): string {
    return this.#blocks.map((block) => block.whole.join('\n')).join('\n');
  }

  /** Whether a reply within this budget is the full text. */
  fitsWhole(budget: Budget): boolean {
    if (this.lineCount > budget.lines) return false;
    const room = roomOf(budget);
    const lines = this.#blocks.flatMap((block) => block.whole);
    return (
      !!sizeWithin(lines, room) && this.#blocks.every((block) => block.fit(room)?.firstLoss === undefined)
    );
  }

  /** Whether the budget is why a reply lacks something, rather than the report's own limits. */
  exceeds(budget: Budget): boolean {
    const room = roomOf(budget);
    const wishes = this.#blocks.map((block) => block.fit(room));
    return wishes.some((wish) => !wish?.satisfied) || !fits(totalSize(wishes), room);
  }

  render(budget: Budget, notice: Notice = describeLoss): string {
    if (this.fitsWhole(budget)) return this.fullText();
    const room = roomOf(budget);
    const total = this.lineCount;
    const longest = inline(notice({ shown: total, total, shortened: total, start: total }));
    // A blank line ends a table above the notice, but is not worth a line of a small budget.
    const gap = budget.lines > 10 ? [''] : [];
    const excerpts = this.#share(minus(room, sizeOf([...gap, longest])));
    const lines = excerpts.flatMap((excerpt) => excerpt?.lines ?? []);
    const last = inline(notice(this.#loss(excerpts)));
    const reply = [...lines, ...gap, last];
    return lines.length > 0 && sizeWithin(reply, room) ? reply.join('\n') : this.#noticeAlone(notice, room);
  }

  #noticeAlone(notice: Notice, room: Size): string {
    return shortenToFit(inline(notice(this.#loss([]))), room) ?? '…';
  }

  #share(room: Size): (Excerpt | undefined)[] {
    const [head, ...body] = this.#blocks;
    const wish = head.fit(room);
    const cap = scale(room, HEAD_SHARE);
    const first =
      wish && fits(wish.size, cap)
        ? wish
        : (head.fit({ ...cap, lines: Math.ceil(room.lines * HEAD_SHARE) }) ?? wish);
    const rest = shareRoom(body, minus(room, totalSize([first])));
    return [first?.satisfied ? first : (head.fit(minus(room, totalSize(rest))) ?? first), ...rest];
  }

  #loss(excerpts: (Excerpt | undefined)[]): Loss {
    const loss = { shown: 0, total: this.lineCount, shortened: 0 };
    let firstMissing: number | undefined;
    let firstShortened: number | undefined;
    let line = 1;
    for (const [index, block] of this.#blocks.entries()) {
      const { shown = 0, shortened = 0, firstLoss = 0 } = excerpts[index] ?? {};
      if (shown < block.whole.length) firstMissing ??= line + firstLoss;
      else if (shortened > 0) firstShortened ??= line + firstLoss;
      loss.shown += shown;
      loss.shortened += shortened;
      line += block.whole.length;
    }
    return { ...loss, start: firstMissing ?? firstShortened ?? 1 };
  }
}

/** A report as Markdown that fits the budget. Mask it first. */
export function renderReport(report: Report, budget: Budget = DEFAULT_BUDGET): string {
  return new Layout(report).render(budget);
}

/** No budget applies: a caller needs all three parts. */
export function renderError({ what, why, next }: ErrorParts, notes: string[] = []): string {
  return [`Error: ${what}`, `Cause: ${why}`, `Next: ${next}`, ...notes.map((note) => `Note: ${note}`)]
    .map(inline)
    .join('\n');
}
