import type { ComponentType, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { FailureNotice } from './controls/notice.tsx';
import { Tabs } from './controls/tabs.tsx';
import { usePanel } from './state/panel.ts';
import type { ViewId } from './state/routes.ts';
import type { Runs } from './state/runs.ts';
import { useStore } from './state/store.ts';
import { DetachedNotice } from './views/agent-controls.tsx';
import { AgentsView, useTabFeed } from './views/agents.tsx';
import { ComponentsView } from './views/components.tsx';
import { CpuView } from './views/cpu.tsx';
import { DeepLinkButton, DeepLinkGuide } from './views/deep-link-guide.tsx';
import { ExperimentView } from './views/experiment.tsx';
import { FilesView } from './views/files.tsx';
import { MemoryView } from './views/memory.tsx';
import { NetworkView } from './views/network.tsx';
import { DropZone, OpenFileButton } from './views/open-file.tsx';
import { OverviewView } from './views/overview.tsx';
import { StepsView } from './views/steps.tsx';
import { Throttling } from './views/throttling.tsx';
import { TraceView } from './views/trace.tsx';

const VIEWS: { id: ViewId; label: string; View: ComponentType }[] = [
  { id: 'overview', label: 'Overview', View: OverviewView },
  { id: 'steps', label: 'Steps', View: StepsView },
  { id: 'network', label: 'Network', View: NetworkView },
  { id: 'cpu', label: 'CPU', View: CpuView },
  { id: 'components', label: 'Components', View: ComponentsView },
  { id: 'trace', label: 'Trace', View: TraceView },
  { id: 'memory', label: 'Memory', View: MemoryView },
  { id: 'experiment', label: 'Experiment', View: ExperimentView },
  { id: 'files', label: 'Files', View: FilesView },
  { id: 'agents', label: 'Agents', View: AgentsView },
];

function RunningMark({ runs }: { runs: Runs }) {
  const panel = usePanel();
  const isRecording = useStore(panel.recorder).phase !== 'idle' && runs === panel.runs.steps;
  return useStore(runs).running || isRecording ? (
    <span class="dot bad" title="Running" aria-hidden="true" />
  ) : null;
}

function AgentMark() {
  const paused = useStore(usePanel().link.control)?.paused;
  const working = useTabFeed().some((call) => !call.outcome);
  if (!paused && !working) return null;
  return (
    <span
      class={`dot ${paused ? 'warning' : 'good'}`}
      title={paused ? 'Paused' : 'Running'}
      aria-hidden="true"
    />
  );
}

function Banners() {
  const { link, failure, attempt } = usePanel();
  const [unreachable, failed] = [useStore(link.failure), useStore(failure)];
  return (
    <div class="banners">
      {unreachable && <FailureNotice failure={unreachable} />}
      <DetachedNotice link={link} attempt={attempt} />
      <DeepLinkGuide />
      {failed && <FailureNotice failure={failed} onDismiss={() => failure.set(undefined)} />}
    </div>
  );
}

export function App() {
  const { view, runs } = usePanel();
  const selected = useStore(view);
  // A view is built on its first visit and then kept, with its zoom, filters and scroll position.
  const visited = useRef(new Map<ViewId, VNode>()).current;
  const markOf = (id: ViewId) =>
    id === 'agents' ? <AgentMark /> : id !== 'files' && <RunningMark runs={runs[id]} />;
  for (const { id, View } of VIEWS) if (id === selected && !visited.has(id)) visited.set(id, <View />);
  return (
    <div class="panel">
      <header class="top-bar">
        <h1 class="unseen">PEN</h1>
        <Tabs
          tabs={VIEWS.map(({ id, label }) => ({ id, label, mark: markOf(id) }))}
          selected={selected}
          onSelect={(id) => view.set(id)}
        />
        <div class="throttling">
          <DeepLinkButton />
          <Throttling />
          <OpenFileButton iconOnly />
        </div>
      </header>
      <main>
        <Banners />
        {VIEWS.map(({ id }) => (
          <div
            key={id}
            id={`view-${id}`}
            class="view"
            role="tabpanel"
            aria-labelledby={`tab-${id}`}
            hidden={id !== selected}
          >
            {visited.get(id)}
          </div>
        ))}
      </main>
      <DropZone />
    </div>
  );
}
