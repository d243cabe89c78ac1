import { clip, duration, plural } from '../../base/units.ts';
import { HOLD_BACK_MS } from '../../model/experiment/changes.ts';
import { introducedErrors, type Run } from '../../model/experiment/run.ts';
import { formatCell } from '../../report/format/cell.ts';
import { lostContent } from '../experiment/breakage.ts';
import { failsToReproduce, losses, type Movement, overall } from './judge.ts';

/** One change, and the loads with and without it. */
export interface Attempt {
  /** `deferred /app.js`, or the pattern that was held back. */
  change: string;
  control: Run[];
  changed: Run[];
  moved: Movement[];
}

export interface Outcome {
  result: 'confirmed' | 'refuted' | 'undecided' | 'untested';
  /** What was done and seen, in sentences. */
  account: string;
  /** What the fix broke or made worse. */
  harm?: string;
  /** The finding's own change was tried, so its `next` has nothing more to show. */
  triedFix?: boolean;
  moved?: Movement[];
}

const shown = ({ metric: { unit } }: Movement, value: number): string => formatCell(value, { unit });

function describe(movement: Movement): string {
  const { metric, control, changed } = movement;
  return `${metric.label} went from ${shown(movement, control)} to ${shown(movement, changed)}`;
}

/** Those that moved, or else the first, which is the one that matters most. */
function telling(moved: Movement[]): Movement[] {
  const clear = moved.filter(({ answer }) => answer === 'yes');
  return clear.length > 0 ? clear.slice(0, 2) : moved.slice(0, 1);
}

const effectOf = ({ moved }: Attempt): string =>
  telling(moved).map(describe).join(' and ') || 'nothing could be measured';

/** A page that shows less is quicker for that reason alone, so its figures say nothing of the suspect. */
export function answerFrom({ control, changed, moved }: Attempt): Movement['answer'] {
  return lostContent(control, changed) ? 'open' : overall(moved);
}

function harmOf({ control, changed }: Attempt): string | undefined {
  const errors = introducedErrors(control, changed);
  const lost = lostContent(control, changed);
  const signs = [
    ...(errors.length > 0 ? [`${plural(errors.length, 'new error')} ("${clip(errors[0].text, 120)}")`] : []),
    ...(lost ? [`it ${lost}`] : []),
    ...losses(control, changed).slice(0, 2).map(describe),
  ];
  return signs.length > 0
    ? `The change that was tried harms the page as it is: ${signs.join('; ')}.`
    : undefined;
}

/** `diagnosed` are the metrics of the recording in which the finding was made. */
export function outcomeOf(diagnosed: Record<string, number>, fix?: Attempt, hold?: Attempt): Outcome {
  const last = hold ?? fix;
  if (!last) return { result: 'untested', account: 'further loads did not request what it names.' };
  const harm = fix && harmOf(fix);
  const tried = [
    fix && `PEN ${fix.change}: ${effectOf(fix)}${harm ? '' : ', and nothing broke'}.`,
    hold && `PEN held ${hold.change} back by ${duration(HOLD_BACK_MS)}: ${effectOf(hold)}.`,
  ].filter((sentence) => sentence !== undefined);
  const conclude = (result: Outcome['result'], meaning?: string): Outcome => ({
    result,
    account: [...tried, ...(meaning ? [meaning] : [])].join(' '),
    harm,
    triedFix: fix !== undefined,
    moved: telling(last.moved),
  });

  const answer = answerFrom(last);
  // Blocking anything at all saves its bytes, so all that such a test can show is that the page does without.
  if (harm && last.moved[0]?.metric.unit === 'bytes')
    return conclude('undecided', 'The page needs at least some of it.');
  if (answer === 'yes' && !hold) return conclude('confirmed');
  if (answer === 'yes')
    return conclude(
      'confirmed',
      `So the page waits for it; ${fix ? 'that first change is not shown to help' : 'what a fix gains was not measured'}.`,
    );
  if (last.moved.slice(0, 1).some((movement) => failsToReproduce(movement, diagnosed)))
    return conclude(
      'undecided',
      `These loads did not show the problem: it may come only at times, or on a first visit.`,
    );
  if (answer === 'no') return conclude('refuted', 'So it is not what the page waits for, or not alone.');
  const isWhole = !lostContent(last.control, last.changed);
  return conclude(
    'undecided',
    isWhole ? 'The loads vary too much to tell.' : 'With content missing, that proves nothing.',
  );
}
