import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Case, diagnoseCase } from '../sites/diagnosis/case.ts';
import { HEALTHY, PLANTED } from '../sites/diagnosis/planted.ts';
import { median, type Result } from './benchmark.ts';

const MOST_TOKENS = 1500;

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
    const planted = await scoreAll(pen, PLANTED);
    const healthy = await scoreAll(pen, HEALTHY);
    const all = [...planted, ...healthy];
    const mostTokens = Math.max(...all.map(({ tokens }) => tokens));
    return [
      tally('Planted cause is the first finding', planted, 0.95),
      tally('Healthy site has no warning', healthy, 1),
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
