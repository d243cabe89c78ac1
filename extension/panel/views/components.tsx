import { Button } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { untilStopped } from '../state/runs.ts';
import { ToolView } from './tool-view.tsx';

export function ComponentsView() {
  const { start } = usePanel();
  const record = () => start({ tool: 'pen_renders', title: 'Renders', prompt: untilStopped });
  return (
    <ToolView
      id="components"
      actions={
        <Button look="primary" icon="record" onClick={record}>
          Record
        </Button>
      }
      empty={
        <EmptyState icon="tree" title="What rendered, and why?">
          <p>
            Press Record, use the page, then stop. You get each React or Vue component's renders, what set
            them off, and the line to change. Point at a row to outline its elements on the page.
          </p>
        </EmptyState>
      }
    />
  );
}
