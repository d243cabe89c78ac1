import type { ProgressToken, ServerNotification } from '@modelcontextprotocol/sdk/types.js';

/** A client may reset its time-out on progress, so silence is broken even when there is no news. */
const HEARTBEAT_MS = 5000;
const REPEAT_AFTER_MS = 250;

export interface ProgressSender {
  report(message: string, fraction?: number): void;
  stop(): void;
}

/** MCP wants a number that only rises, but a call's phases each start from zero. So it counts, and the text tells. */
export function sendProgress(
  progressToken: ProgressToken,
  send: (notification: ServerNotification) => Promise<void>,
): ProgressSender {
  let progress = 0;
  let last = { phase: 'Working', message: 'Working', atMs: 0 };
  let stopped = false;
  const notify = (): void => {
    const params = { progressToken, progress: ++progress, message: last.message };
    send({ method: 'notifications/progress', params }).catch(() => {});
  };
  const heartbeat = setInterval(notify, HEARTBEAT_MS);
  return {
    report(phase, fraction) {
      if (stopped || (phase === last.phase && Date.now() - last.atMs < REPEAT_AFTER_MS)) return;
      const message = fraction === undefined ? phase : `${phase} (${Math.round(fraction * 100)}%)`;
      last = { phase, message, atMs: Date.now() };
      heartbeat.refresh();
      notify();
    },
    stop() {
      stopped = true;
      clearInterval(heartbeat);
    },
  };
}
