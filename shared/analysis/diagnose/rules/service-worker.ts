import { duration } from '../../../base/units.ts';
import { measured, type Rule } from '../cause.ts';
import { inspectRequest } from '../next-calls.ts';
import { documentWaits } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

export const serviceWorker: Rule = ({ document }) => {
  if (!document?.worker) return [];
  const workerMs = Math.round(documentWaits(document).workerMs);
  if (workerMs < WARNING.delayMs) return [];
  const mayHaveFetched = document.worker.answered && document.worker.fetchWaitMs === undefined;
  return [
    {
      ...measured(workerMs, WARNING.serverMs),
      rule: 'service-worker',
      title: `The service worker held the navigation for ${duration(workerMs)}`,
      evidence: [
        mayHaveFetched
          ? 'That includes its start, and anything that it fetched: no request of its own for this URL was seen.'
          : "That is its start and its fetch handler, without the server's time.",
      ],
      fix: 'Answer navigations at once in its fetch handler, and turn on navigation preload.',
      next: inspectRequest(document),
    },
  ];
};
