import { useEffect, useMemo } from 'preact/hooks';
import { shortUrl } from '../../../shared/report/location.ts';
import { PhaseBar, PhaseLegend } from '../charts/request-phases.tsx';
import { Button } from '../controls/button.tsx';
import { FailureNotice } from '../controls/notice.tsx';
import { type Picked, type ReportScope, ReportScopeContext, useReportScope } from '../report/report-scope.ts';
import { CopyForAgent, ReportBody } from '../report/report-view.tsx';
import { usePanel } from '../state/panel.ts';
import { type RunRequest, Runs } from '../state/runs.ts';
import { useStore } from '../state/store.ts';
import { DetailsPane } from './details-pane.tsx';
import { tryWithout } from './experiment-plan.ts';

function questionAbout(picked: Picked, { pageUrl, harId, snapshotId }: ReportScope): RunRequest {
  if (picked.type === 'request') {
    const { id, url } = picked.request;
    return {
      tool: 'pen_network_request',
      args: { requestID: id, file: harId },
      title: shortUrl(url, pageUrl),
    };
  }
  const { className, nodeId } = picked.row;
  return {
    tool: 'pen_heap_inspect',
    args: { snapshot: snapshotId, view: 'retainers', ...(nodeId === undefined ? { className } : { nodeId }) },
    title: `What holds ${nodeId === undefined ? className : `@${nodeId}`}`,
  };
}

/** Asks the follow-up question that a clicked row stands for. */
export function PickedDetails({ picked }: { picked: Picked }) {
  const { tools, start } = usePanel();
  const scope = useReportScope();
  const question = useMemo(() => questionAbout(picked, scope), [picked, scope]);
  const runs = useMemo(() => new Runs(tools), [tools]);
  const { shown, running, failure } = useStore(runs);
  useEffect(() => {
    runs.clear();
    void runs.start(question);
  }, [runs, question]);

  const request = picked.type === 'request' ? picked.request : undefined;
  const blockable = request && scope.live && request.url !== scope.pageUrl && /^https?:/.test(request.url);
  return (
    <DetailsPane
      title={question.title}
      onClose={() => scope.pick?.(undefined)}
      actions={
        blockable && (
          <Button
            icon="flask"
            title="Measure the page's load with this request blocked"
            onClick={() => start(tryWithout(request.url))}
          >
            Try without this
          </Button>
        )
      }
    >
      {request?.durationMs !== undefined && (
        <div class="block">
          <PhaseBar
            row={request}
            range={{ startMs: request.startMs, endMs: request.startMs + (request.durationMs || 1) }}
          />
          <PhaseLegend row={request} />
        </div>
      )}
      {running && <p class="subtle">{running.message ?? 'Loading'}…</p>}
      {failure && <FailureNotice failure={failure} />}
      {shown && (
        <ReportScopeContext.Provider value={{ ...scope, inDetails: true }}>
          <ReportBody key={shown.id} report={shown.report} />
          <div class="report-tools">
            <CopyForAgent result={shown} />
          </div>
        </ReportScopeContext.Provider>
      )}
    </DetailsPane>
  );
}
