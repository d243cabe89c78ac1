import { Button, IconButton } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import type { Prompt } from '../state/runs.ts';
import { useStore } from '../state/store.ts';
import { OpenFileButton } from './open-file.tsx';
import { ToolView } from './tool-view.tsx';

const ROUNDS = 3;
const IDLE_SECONDS = 30;
const START = { action: 'start' };

const askForRound = (turn: number): Prompt => ({
  message: `Round ${turn}: do your action once and return to where you began, then mark.`,
  button: 'Mark',
});

export function MemoryView() {
  const { start, captures } = usePanel();
  const heaps = useStore(captures).filter(({ kind }) => kind === 'census' || kind === 'heapsnapshot');
  const [latest, previous] = heaps.filter(({ kind }) => kind === heaps[0].kind);
  const hunt = () =>
    start({ tool: 'pen_find_leak', args: { repeat: ROUNDS }, title: 'Leak hunt', prompt: askForRound });
  const compare = () =>
    start({
      tool: 'pen_heap_diff',
      args: { snapshotA: previous.id, snapshotB: latest.id },
      title: 'Comparing',
    });
  return (
    <ToolView
      id="memory"
      actions={
        <>
          <Button look="primary" icon="search" onClick={hunt}>
            Hunt a leak
          </Button>
          <Button
            title={`Leave the page alone for ${IDLE_SECONDS} s, and name what grows by itself`}
            onClick={() =>
              start({
                tool: 'pen_find_leak',
                args: { duration: IDLE_SECONDS },
                title: 'Watching the idle page',
              })
            }
          >
            Watch idle
          </Button>
          <Button
            icon="memory"
            title="Take a full heap snapshot, with retained sizes and retainer paths"
            onClick={() => start({ tool: 'pen_heap_snapshot', title: 'Heap snapshot' })}
          >
            Snapshot
          </Button>
          <Button
            title="Count live objects by class. It needs no deep link."
            onClick={() => start({ tool: 'pen_heap_snapshot', title: 'Census', deepLink: 'unused' })}
          >
            Census
          </Button>
          <Button
            disabled={!previous}
            title={
              previous ? `From ${previous.name} to ${latest.name}` : 'Needs two censuses or two snapshots'
            }
            onClick={compare}
          >
            Show growth
          </Button>
          <Button
            icon="record"
            title="Use the page, then stop: what was allocated and is still alive, by stack and holder"
            onClick={() => start({ tool: 'pen_heap_track', args: START, title: 'Allocation tracking' })}
          >
            Track
          </Button>
          <Button
            title="Use the page, then stop: bytes allocated by function, garbage included"
            onClick={() => start({ tool: 'pen_heap_sampling', args: START, title: 'Allocation sampling' })}
          >
            Sample
          </Button>
          <IconButton
            icon="trash"
            label="Collect garbage"
            onClick={() => start({ tool: 'pen_collect_garbage', title: 'Collecting garbage' })}
          />
        </>
      }
      empty={
        <EmptyState icon="memory" title="Is it leaking?">
          <p>
            In a leak hunt you repeat an action a few times, such as opening and closing a dialog, and PEN
            names what grows with every round. Watch idle does the same for a page that grows by itself. A
            snapshot shows what fills the heap and what holds it; a census only counts objects by class.
          </p>
          <OpenFileButton look="outlined" />
        </EmptyState>
      }
    />
  );
}
