import { Button } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { untilStopped } from '../state/runs.ts';
import { ToolView } from './tool-view.tsx';

export function TraceView() {
  const { start } = usePanel();
  const tool = 'pen_capture_trace';
  return (
    <ToolView
      id="trace"
      chartsFirst
      actions={
        <>
          <Button
            look="primary"
            icon="record"
            onClick={() => start({ tool, title: 'Trace', prompt: untilStopped })}
          >
            Record
          </Button>
          <Button
            icon="reload"
            onClick={() => start({ tool, args: { reload: true }, title: 'Trace of the load' })}
          >
            Record a load
          </Button>
        </>
      }
      empty={
        <EmptyState icon="timeline" title="What happened, and when?">
          <p>
            Record an interaction or a load to see long tasks, layout shifts, requests and vitals on one
            timeline. Or drop a trace here.
          </p>
        </EmptyState>
      }
    />
  );
}
