import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconButton } from '../controls/button.tsx';
import { Select } from '../controls/fields.tsx';
import { EmptyState, FailureNotice } from '../controls/notice.tsx';
import { type Picked, type ReportScope, ReportScopeContext } from '../report/report-scope.ts';
import { ReportBody, ReportHeader } from '../report/report-view.tsx';
import type { ToolResult } from '../runtime/tool-runner.ts';
import { usePanel } from '../state/panel.ts';
import type { ToolViewId } from '../state/routes.ts';
import type { Runs } from '../state/runs.ts';
import { useStore } from '../state/store.ts';
import { clockTime } from './clock-time.ts';
import { PickedDetails } from './picked-details.tsx';
import { RunningBar } from './running-bar.tsx';

interface ToolViewProps {
  id: ToolViewId;
  /** The toolbar's controls, disabled while a call runs. */
  actions: ComponentChildren;
  /** Stays above the report. */
  lead?: ComponentChildren;
  empty: ComponentChildren;
  chartsFirst?: boolean;
}

function History({ runs }: { runs: Runs }) {
  const { results, shown } = useStore(runs);
  if (!shown) return null;
  const options = results.map(({ id, report, finishedAt }) => ({
    value: id,
    label: `${clockTime(finishedAt)} ${report.title}`,
  }));
  const show = (chosen: string): void => runs.patch({ shown: results.find(({ id }) => id === chosen) });
  return (
    <span class="history">
      {results.length > 1 && (
        <Select bare label="Report" value={shown.id} options={options} onChange={show} />
      )}
      <IconButton icon="block" label="Clear reports" onClick={() => runs.clear()} />
    </span>
  );
}

function useScopeOf(result: ToolResult | undefined): ReportScope {
  const captures = useStore(usePanel().captures);
  const [pick, setPick] = useState<{ picked?: Picked; of?: ToolResult }>({});
  const { file, snapshot, snapshotB } = result?.args ?? {};
  const captureId = snapshotB ?? result?.report.captureId ?? snapshot ?? file;
  const capture = captures.find(({ id }) => id === captureId);
  // Only a recording has facts about its tab.
  const live = capture ? Object.keys(capture.meta).length > 0 : file === undefined;
  const snapshotId = capture?.kind === 'heapsnapshot' ? capture.id : undefined;
  const harId = capture?.kind === 'har' ? capture.id : undefined;
  return useMemo(
    () => ({
      pageUrl: result?.report.pageUrl,
      live,
      snapshotId,
      harId,
      picked: pick.of === result ? pick.picked : undefined,
      pick: (picked) => setPick({ picked, of: result }),
    }),
    [result, live, snapshotId, harId, pick],
  );
}

/** The frame of every view that runs tools: toolbar, progress, failure, report and details. */
export function ToolView({ id, actions, lead, empty, chartsFirst }: ToolViewProps) {
  const runs = usePanel().runs[id];
  const { shown, running, failure } = useStore(runs);
  const scope = useScopeOf(shown);
  const toolbar = useRef<HTMLDivElement>(null);
  const stage = running?.waiting ? 'waiting' : running ? 'running' : 'idle';
  // Progress redraws this component often; the report need not be redrawn with it.
  const report = useMemo(
    () =>
      shown && (
        <>
          <ReportHeader result={shown} />
          <ReportBody key={shown.id} report={shown.report} chartsFirst={chartsFirst} />
        </>
      ),
    [shown, chartsFirst],
  );

  // The button that had the focus has just been disabled or removed.
  useEffect(() => {
    const focused = document.activeElement;
    const lost =
      focused === document.body || focused?.matches(':disabled, .running') || !focused?.checkVisibility();
    if (!lost || !document.hasFocus()) return;
    const next = { waiting: '.running .primary', running: '.running', idle: '.toolbar button' }[stage];
    toolbar.current?.parentElement?.querySelector<HTMLElement>(next)?.focus();
  }, [stage]);

  return (
    <ReportScopeContext.Provider value={scope}>
      <div class="toolbar" ref={toolbar}>
        <fieldset disabled={running !== undefined}>{actions}</fieldset>
        <History runs={runs} />
      </div>
      {running && <RunningBar running={running} onCancel={() => runs.cancel()} />}
      <div class="banners">
        {failure && <FailureNotice failure={failure} onDismiss={() => runs.patch({ failure: undefined })} />}
      </div>
      <div class="split">
        <div class="report" aria-busy={running !== undefined}>
          {lead}
          {report ||
            (running ? (
              <EmptyState icon="timeline" title={running.title}>
                <p>The report will appear here.</p>
              </EmptyState>
            ) : (
              empty
            ))}
        </div>
        {scope.picked && <PickedDetails picked={scope.picked} />}
      </div>
    </ReportScopeContext.Provider>
  );
}
