import { useEffect } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { saveCapture } from '../runtime/save-capture.ts';
import { type Panel, usePanel } from '../state/panel.ts';
import { ToolView } from './tool-view.tsx';

const LIST = { tool: 'pen_network_waterfall', title: 'Reading requests' };

async function saveHar({ tools, captures }: Panel): Promise<void> {
  const { report } = await tools.run('pen_save_har', {});
  const capture = captures.value.find(({ id }) => id === report.captureId);
  if (capture) saveCapture(capture);
}

export function NetworkView() {
  const panel = usePanel();
  const { start, runs, live } = panel;
  // With Live off, the user has asked PEN to stay off the tab until told otherwise.
  useEffect(() => {
    const { shown, running } = runs.network.value;
    if (live.value.on && !shown && !running) void runs.network.start(LIST);
  }, [runs, live]);
  return (
    <ToolView
      id="network"
      chartsFirst
      actions={
        <>
          <Button
            look="primary"
            icon="reload"
            onClick={() => start({ tool: 'pen_record_load', title: 'Loading the page' }, 'network')}
          >
            Record a load
          </Button>
          <Button icon="network" title="List the requests made so far" onClick={() => start(LIST)}>
            Update
          </Button>
          <Button
            icon="save"
            title="Save the page's requests, without credentials"
            onClick={() => panel.attempt(saveHar(panel))}
          >
            Save HAR
          </Button>
        </>
      }
      empty={
        <EmptyState icon="network" title="What did the page load?">
          <p>Record a load to see every request with its phases, or drop a HAR file here.</p>
        </EmptyState>
      }
    />
  );
}
