import { useEffect, useState } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import type { Running } from '../state/runs.ts';

/** Whole seconds since `startedAt`, kept up to date. */
export function useElapsedSeconds(startedAt: number): number {
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return Math.max(0, Math.round((now - startedAt) / 1000));
}

export function RunningBar({ running, onCancel }: { running: Running; onCancel(): void }) {
  const { title, message, fraction, waiting } = running;
  const seconds = useElapsedSeconds(running.startedAt);
  const known = fraction === undefined || waiting ? undefined : fraction;
  return (
    <div class="running" tabIndex={-1} style={{ '--sweep': `${(seconds % 4) * 33.3}%` }}>
      <p role="status">
        <strong>{title}</strong> <span class={waiting ? '' : 'subtle'}>{waiting?.message ?? message}</span>
      </p>
      <span class="subtle">{seconds}s</span>
      {waiting && (
        <Button look="primary" onClick={waiting.done}>
          {waiting.button}
        </Button>
      )}
      <Button look="outlined" onClick={onCancel}>
        Cancel
      </Button>
      <progress key={known === undefined} aria-label={title} value={known} />
    </div>
  );
}
