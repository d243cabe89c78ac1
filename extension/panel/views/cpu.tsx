import { Button } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { untilStopped } from '../state/runs.ts';
import { ToolView } from './tool-view.tsx';

export function CpuView() {
  const { start } = usePanel();
  const record = () => start({ tool: 'pen_cpu_profile', title: 'CPU profile', prompt: untilStopped });
  return (
    <ToolView
      id="cpu"
      chartsFirst
      actions={
        <Button look="primary" icon="record" onClick={record}>
          Record
        </Button>
      }
      empty={
        <EmptyState icon="flame" title="Where does the time go?">
          <p>
            Press Record, do what feels slow, then stop. You get a flame chart and the hot functions at their
            source lines. Or drop a .cpuprofile here.
          </p>
        </EmptyState>
      }
    />
  );
}
