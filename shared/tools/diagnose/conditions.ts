import { syncRequestIn } from '../../analysis/diagnose/main-thread.ts';
import { nameOf, nameSome } from '../../analysis/diagnose/naming.ts';
import { navigationWarnings } from '../../analysis/diagnose/navigation-warnings.ts';
import { lengthOf } from '../../analysis/diagnose/recording.ts';
import { recordingCostNotes } from '../../analysis/diagnose/recording-cost.ts';
import { developmentNote, sourceMapNotes } from '../../analysis/diagnose/script/build-notes.ts';
import { traceMetrics } from '../../analysis/trace/overview.ts';
import { sumOf } from '../../base/collections.ts';
import { duration, plural } from '../../base/units.ts';
import { unwatchedNote } from '../../model/network/shared-workers.ts';
import { buildOf } from '../../model/owners/build.ts';
import type { Finding } from '../../report/report.ts';
import type { Recorded } from './record.ts';

/** Less waiting for a core than this changes no conclusion. */
const STARVED_MS = 150;

function starvedMs({ recording }: Recorded): number {
  const tasks = recording.tasks.filter((task) => !syncRequestIn(recording, task));
  const lostMs = sumOf(tasks, (task) => lengthOf(task) - (task.cpuMs ?? lengthOf(task)));
  return lostMs > sumOf(tasks, lengthOf) / 3 ? lostMs : 0;
}

/** What limits the trust in one recording. */
export function conditionsOf(
  recorded: Recorded,
  findings: Finding[],
): { warnings: string[]; notes: string[] } {
  const { recording, trace, network, navigation, atRest } = recorded;
  const pending = recording.requests
    .filter(({ state }) => state === 'pending')
    .map(({ url }) => nameOf(recording, url));
  const lostMs = starvedMs(recorded);
  const build = buildOf(recording);
  const { url, steps } = recording.replay;
  // A script may send the browser on after the load. Steps are meant to.
  const arrival = navigation && { ...navigation, url: steps ? navigation.url : recording.pageUrl };
  const notes: [boolean, string][] = [
    [
      lostMs >= STARVED_MS,
      `The machine was busy: the page's thread lost ${duration(lostMs)} waiting for a core, so times are high.`,
    ],
    [
      !atRest,
      `The page was still active when the recording ended${pending.length > 0 ? `; pending: ${nameSome(pending)}` : ''}.`,
    ],
    [
      recording.page.placeholder !== undefined,
      `The page showed ${recording.page.placeholder} when the recording ended.`,
    ],
    [build.development, developmentNote(build)],
  ];
  return {
    warnings: [
      ...(arrival ? navigationWarnings(url, arrival) : []),
      ...trace.warnings,
      ...(network.dropped > 0 ? [`${plural(network.dropped, 'request')} did not fit the buffer.`] : []),
    ],
    notes: [
      ...notes.filter(([applies]) => applies).map(([, text]) => text),
      ...unwatchedNote(network.sharedWorkers),
      ...trace.ownEffects,
      // A muted log makes the times low instead, and has its own note.
      ...(trace.ownEffects.length === 0 ? recordingCostNotes(traceMetrics(trace)) : []),
      ...(recording.renders?.notes ?? []),
      ...[...recorded.notes, ...sourceMapNotes(recording, findings)].slice(0, 1),
    ],
  };
}
