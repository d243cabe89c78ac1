/** When the page was measured. */
export interface Schedule {
  /** Rounds done at each measurement, from 0. */
  rounds: number[];
  /** The last two intervals are a confirmation: many rounds, then a few. */
  confirmed: boolean;
  /** Set when a round is this long a wait, in which the page does as it likes. */
  roundMs?: number;
}

/**
 * - `growing`: with every round, to the end.
 * - `unsure`: with some rounds only, or ever more slowly.
 * - `levelled`: it grew, then stopped or was freed.
 */
export type Shape = 'growing' | 'unsure' | 'levelled' | 'flat';

export interface Trend {
  shape: Shape;
  perRound: number;
}

/** Fewer intervals than this cannot tell growth from start-up. */
const MIN_INTERVALS = 3;

/** An interval of this many rounds outweighs the early ones. */
const LONG_ROUNDS = 10;

/** Once in five rounds. */
const LEAST_RATE = 0.2;

function lowerMedian(values: number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];
}

function shapeOfRounds(rates: number[], floor: number): Shape {
  const gained = rates.map((rate) => rate >= floor);
  const gains = gained.filter(Boolean).length;
  if (gains < Math.min(2, rates.length)) return 'flat';
  if (gains === rates.length) {
    const fading = rates[rates.length - 1] < 0.6 * lowerMedian(rates);
    return fading || rates.length < MIN_INTERVALS ? 'unsure' : 'growing';
  }
  // What is lost again is churn.
  if (rates.some((rate) => rate <= -floor)) return gained[gained.length - 1] && gains > 2 ? 'unsure' : 'flat';
  return gained.indexOf(false) === gains || !gained.slice(-2).includes(true) ? 'levelled' : 'unsure';
}

function shapeOfConfirmed(first: number, long: number, last: number, floor: number): Shape | undefined {
  // A cache with a limit stops in the last rounds. A buffer that is flushed falls behind over the many.
  if (first <= 0 || long < floor || last < floor || last < 0.3 * long || long < 0.7 * Math.min(first, last))
    return undefined;
  return long < 0.9 * first && last < 0.9 * long ? 'unsure' : 'growing';
}

/** Development builds hold things for their first seconds, which can hide steady growth from the early rounds. */
const isSteadyLate = (long: number, last: number, floor: number): boolean =>
  Math.min(long, last) >= floor && last >= 0.75 * long && long >= 0.75 * last;

/** A page's timers do not keep step with the waits, so an interval may have one event more or less than its share. */
function shapeOfTimed(first: number, long: number, last: number, floor: number): Shape | undefined {
  return Math.min(first, long, last) >= floor && last >= 0.3 * long && long + last >= first
    ? 'growing'
    : undefined;
}

/** Judges one value for each measurement. A gain below `floor` a round counts as none. */
export function trendOf(
  values: number[],
  { rounds, confirmed, roundMs }: Schedule,
  floor = LEAST_RATE,
): Trend {
  const rate = (from: number, to: number): number =>
    (values[to] - values[from]) / (rounds[to] - rounds[from]);
  const end = values.length - 1;
  const mainEnd = confirmed ? end - 2 : end;
  const rates = Array.from({ length: mainEnd }, (_, index) => rate(index, index + 1));
  const early = shapeOfRounds(rates, floor);
  // The first interval often holds lazy start-up.
  const first = rate(mainEnd > 1 ? 1 : 0, mainEnd);
  if (!confirmed) return { shape: early, perRound: first };
  const [long, last] = [rate(mainEnd, end - 1), rate(end - 1, end)];
  const shape = (roundMs ? shapeOfTimed : shapeOfConfirmed)(first, long, last, floor);
  if (!shape && rounds[end - 1] - rounds[mainEnd] >= LONG_ROUNDS && isSteadyLate(long, last, floor))
    return { shape: 'growing', perRound: rate(mainEnd, end) };
  // A page that is left alone also runs while the last interval's snapshots are read.
  if (shape) return { shape, perRound: roundMs ? rate(0, end - 1) : rate(mainEnd, end) };
  return { shape: early === 'flat' ? 'flat' : 'levelled', perRound: first };
}

export const isSuspect = ({ shape }: Trend): boolean => shape === 'growing' || shape === 'unsure';

/** Splits rounds into at most `parts` intervals, the shorter first. */
export function splitRounds(rounds: number, parts: number): number[] {
  const count = Math.min(rounds, parts);
  return Array.from({ length: count }, (_, index) => Math.floor((rounds + index) / count));
}
