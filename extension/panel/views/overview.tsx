import { useState } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { Select, Switch } from '../controls/fields.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { type RunRequest, untilStopped } from '../state/runs.ts';
import { useStore } from '../state/store.ts';
import { LiveTiles } from './live-tiles.tsx';
import { ToolView } from './tool-view.tsx';

const workflow = (name: string, title: string): RunRequest => ({
  tool: 'pen_workflow',
  args: { name },
  title,
});

const CHECKS: Record<string, RunRequest> = {
  'Page load': workflow('slow-page-triage', 'Diagnosing the load'),
  'An interaction': { ...workflow('slow-interaction', 'Diagnosing an interaction'), prompt: untilStopped },
  'Scrolling or animation': { ...workflow('slow-jank', 'Diagnosing dropped frames'), prompt: untilStopped },
  'Script weight': workflow('js-bloat-check', 'Weighing the scripts'),
  'Unused JavaScript': { tool: 'pen_js_coverage', title: 'JavaScript coverage' },
  'Unused CSS': { tool: 'pen_css_coverage', args: { navigate: 'reload' }, title: 'CSS coverage' },
  Accessibility: workflow('accessibility-pass', 'Checking accessibility'),
  'Lighthouse, mobile': { tool: 'pen_lighthouse', title: 'Lighthouse' },
  'Lighthouse, desktop': { tool: 'pen_lighthouse', args: { device: 'desktop' }, title: 'Lighthouse' },
};

/** What is done by hand cannot be repeated in further loads. */
const VERIFIABLE = new Set(['Page load', 'Script weight']);

function LiveSwitch() {
  const { live, attempt } = usePanel();
  const { on, waiting } = useStore(live);
  return (
    <>
      <Switch
        label="Live"
        title="Read vitals and memory every second. Chrome shows its debugging bar meanwhile."
        value={on}
        onChange={(to) => attempt(live.turn(to))}
      />
      {on && waiting && <span class="subtle">on hold while measuring</span>}
    </>
  );
}

export function OverviewView() {
  const { start } = usePanel();
  const [check, setCheck] = useState('Page load');
  const [verifies, setVerifies] = useState(false);
  const request = CHECKS[check];
  const canVerify = VERIFIABLE.has(check);
  const diagnose = () =>
    start(canVerify && verifies ? { ...request, args: { ...request.args, verify: true } } : request);
  const options = Object.keys(CHECKS).map((name) => ({ value: name, label: name }));
  return (
    <ToolView
      id="overview"
      actions={
        <>
          <Button look="primary" icon="pulse" onClick={diagnose}>
            Diagnose
          </Button>
          <Select bare label="What to diagnose" value={check} options={options} onChange={setCheck} />
          {canVerify && (
            <Switch
              label="Verify"
              title="Test the first finding: load the page a few more times, with its fix applied or its request held back."
              value={verifies}
              onChange={setVerifies}
            />
          )}
          <LiveSwitch />
        </>
      }
      lead={<LiveTiles />}
      empty={
        <EmptyState icon="pulse" title="Why is this page slow?">
          <p>
            Diagnose reloads the page while recording, then ranks what slows it down: what each problem costs,
            where it is in the source, and what to do about it.
          </p>
        </EmptyState>
      }
    />
  );
}
