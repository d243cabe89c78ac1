import { useState } from 'preact/hooks';
import type { ControlState, FeedEntry } from '../../../shared/protocol/extension-api.ts';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { ConnectionStatus, PauseSwitch, SetupCommand } from './agent-controls.tsx';
import { AgentFeed, CallDetails } from './agent-feed.tsx';
import { AllowedSites } from './allowed-sites.tsx';

/** Calls on the inspected tab, and those that reached no tab, as a refused one does not. */
export function useTabFeed(): FeedEntry[] {
  const { link, page } = usePanel();
  const feed = useStore(link.control)?.feed ?? [];
  return feed.filter(({ tabId }) => tabId === undefined || tabId === page.tabId);
}

function NoCalls({ bridge }: Pick<ControlState, 'bridge'>) {
  if (bridge.state === 'connected') {
    return (
      <EmptyState icon="agent" title="No calls on this tab yet">
        <p>
          Ask your coding agent why this page is slow. Each call that it makes shows here, with the reply it
          got.
        </p>
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon="agent"
      title={bridge.state === 'missing' ? 'Let your coding agent use PEN' : 'Update the bridge'}
    >
      <p>
        The panel works by itself. Agents reach this browser through a small bridge, which one command sets
        up:
      </p>
      <SetupCommand />
      {bridge.state === 'mismatch' && <p>{bridge.detail}</p>}
    </EmptyState>
  );
}

export function AgentsView() {
  const { link, page, attempt } = usePanel();
  const control = useStore(link.control);
  const url = useStore(page.info)?.url;
  const calls = useTabFeed();
  const [pickedId, setPickedId] = useState<string>();
  const picked = calls.find(({ id }) => id === pickedId);
  if (!control) {
    return (
      <EmptyState icon="agent" title="Connecting…">
        <p>Waiting for PEN's service worker.</p>
      </EmptyState>
    );
  }
  const controls = { link, control, attempt };
  return (
    <>
      <div class="toolbar">
        <PauseSwitch {...controls} />
        <ConnectionStatus control={control} />
      </div>
      <div class="split">
        <div class="report">
          {calls.length > 0 && control.bridge.state === 'connected' ? (
            <AgentFeed calls={calls} pickedId={pickedId} onPick={setPickedId} />
          ) : (
            <NoCalls bridge={control.bridge} />
          )}
          <AllowedSites {...controls} url={url} />
        </div>
        {picked && <CallDetails key={picked.id} call={picked} onClose={() => setPickedId(undefined)} />}
      </div>
    </>
  );
}
