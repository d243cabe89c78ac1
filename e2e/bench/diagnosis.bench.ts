import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { AWKWARD } from '../sites/diagnosis/awkward.ts';
import { type Case, diagnoseCase } from '../sites/diagnosis/case.ts';
import { JANK } from '../sites/diagnosis/jank.ts';
import { HEALTHY, PLANTED } from '../sites/diagnosis/planted.ts';
import { SHOP_HEALTHY, SHOP_PLANTED } from '../sites/diagnosis/storefront.ts';
import { trackerCases } from '../sites/diagnosis/tracker.ts';
import { median, type Result } from './benchmark.ts';

const MOST_TOKENS = 1500;

const SETS: [name: string, cases: Case[], shareNeeded: number][] = [
  ['Magazine: planted cause is the first finding', PLANTED, 0.95],
  ['Magazine: healthy site has no warning', HEALTHY, 1],
  ['Shop: planted cause is the first finding', SHOP_PLANTED, 0.95],
  ['Shop: healthy site has no warning', SHOP_HEALTHY, 1],
  ['Railway: awkward, restless and broken pages', AWKWARD, 0.9],
  ['Ledger: janky pages and their fixed twins', JANK, 0.9],
  ['Tracker: a minified React app', await trackerCases(), 0.85],
];

interface Score {
  isRight: boolean;
  tokens: number;
  ms: number;
}

/** PEN_CASES=font,banner picks cases by name and prints their replies. A miss is always printed. */
async function scoreAll(pen: Pen, cases: Case[]): Promise<Score[]> {
  const picked = process.env.PEN_CASES?.split(',');
  const scores: Score[] = [];
  for (const subject of cases.filter(({ name }) => !picked || picked.some((part) => name.includes(part)))) {
    const start = performance.now();
    const { text, isRight } = await diagnoseCase(pen, subject);
    const ms = performance.now() - start;
    const tokens = encode(text).length;
    if (picked || !isRight)
      console.error(`\n${isRight ? 'Right' : 'MISSED'}: ${subject.name} (${Math.round(ms)} ms)\n${text}`);
    scores.push({ isRight: isRight && tokens <= MOST_TOKENS, tokens, ms });
  }
  return scores;
}

function tally(name: string, scores: Score[], share: number): Result {
  const right = scores.filter(({ isRight }) => isRight).length;
  const needed = Math.ceil(scores.length * share);
  return { name, pen: `${right} of ${scores.length}`, target: `≥ ${needed}`, met: right >= needed };
}

export default async function diagnosis(): Promise<Result[]> {
  const pen = await startPen(LAUNCHED);
  try {
    await pen.text('pen_list_pages');
    const results: Result[] = [];
    const all: Score[] = [];
    for (const [name, cases, share] of SETS) {
      const scores = await scoreAll(pen, cases);
      results.push(tally(name, scores, share));
      all.push(...scores);
    }
    const mostTokens = Math.max(...all.map(({ tokens }) => tokens));
    return [
      ...results,
      {
        name: 'Longest reply',
        pen: `${mostTokens} tokens`,
        target: `≤ ${MOST_TOKENS}`,
        met: mostTokens <= MOST_TOKENS,
      },
      { name: 'Median reply', pen: `${median(all.map(({ tokens }) => tokens))} tokens` },
      { name: 'Median call', pen: `${Math.round(median(all.map(({ ms }) => ms)))} ms` },
    ];
  } finally {
    await pen.close();
  }
}
