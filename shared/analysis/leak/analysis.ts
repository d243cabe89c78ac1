import type { AnalysisHost } from '../../model/captures/analysis-host.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { Graphs } from '../../model/heap/graphs.ts';
import type { SnapshotLeak } from './snapshots/describe-leak.ts';
import { History } from './snapshots/history.ts';
import { snapshotLeaks } from './snapshots/snapshot-leaks.ts';
import type { Schedule } from './trend.ts';

/** Compares the snapshots of a leak hunt. Of all but the latest it keeps a digest only. */
export interface LeakAnalysis {
  addLeakSnapshot(huntId: string, capture: Capture): Promise<void>;
  findSnapshotLeaks(huntId: string, schedule: Schedule, counterKeys: string[]): SnapshotLeak[];
  endLeakHunt(huntId: string): void;
}

export function createLeakAnalysis(host: AnalysisHost, graphs: Graphs): LeakAnalysis {
  const hunts = new Map<string, History>();
  function historyOf(huntId: string): History {
    const history = hunts.get(huntId) ?? new History();
    hunts.set(huntId, history);
    return history;
  }
  return {
    async addLeakSnapshot(huntId, capture) {
      host.progress('Comparing the heap snapshot with the earlier ones');
      historyOf(huntId).add(await graphs.get(capture));
      // A hunt's snapshots would push the user's own out of the warm set.
      graphs.forget(capture.id);
    },
    findSnapshotLeaks: (huntId, schedule, counterKeys) =>
      snapshotLeaks(historyOf(huntId), schedule, counterKeys),
    endLeakHunt: (huntId) => void hunts.delete(huntId),
  };
}
