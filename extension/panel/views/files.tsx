import { useMemo } from 'preact/hooks';
import { bytes } from '../../../shared/base/units.ts';
import type { Capture, CaptureKind } from '../../../shared/model/captures/capture.ts';
import { IconButton } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { saveCapture } from '../runtime/save-capture.ts';
import { type Panel, usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import type { GridColumn } from '../table/column.ts';
import { Grid } from '../table/grid.tsx';
import { clockTime } from './clock-time.ts';
import { FILE_KINDS, OpenFileButton } from './open-file.tsx';

const KINDS: Record<CaptureKind, string> = {
  trace: 'Trace',
  cpuprofile: 'CPU profile',
  heapsnapshot: 'Heap snapshot',
  heapprofile: 'Heap profile',
  census: 'Census',
  har: 'HAR',
};

function columnsOf(panel: Panel): GridColumn<Capture>[] {
  const origin = ({ meta }: Capture): string => String(meta.pageUrl ?? 'Opened file');
  const kind = (capture: Capture): string => KINDS[capture.kind];
  return [
    {
      key: 'name',
      label: 'Name',
      widthPx: 120,
      grow: 1,
      sortValue: ({ name }) => name,
      render: (capture) => (
        <button type="button" class="link" onClick={() => panel.open(capture)}>
          {capture.name}
        </button>
      ),
    },
    { key: 'kind', label: 'Kind', widthPx: 104, sortValue: kind, render: kind },
    { key: 'from', label: 'From', widthPx: 120, grow: 1, optional: true, sortValue: origin, render: origin },
    {
      key: 'size',
      label: 'Size',
      widthPx: 72,
      numeric: true,
      sortValue: ({ sizeBytes }) => sizeBytes,
      render: ({ sizeBytes }) => bytes(sizeBytes),
    },
    {
      key: 'time',
      label: 'Added',
      widthPx: 72,
      numeric: true,
      optional: true,
      sortValue: ({ createdAt }) => createdAt,
      render: ({ createdAt }) => clockTime(createdAt),
    },
    {
      key: 'actions',
      label: 'Actions',
      widthPx: 64,
      sortValue: () => undefined,
      render: (capture) => (
        <span class="row-actions">
          <IconButton icon="save" label={`Save ${capture.name}`} onClick={() => saveCapture(capture)} />
          <IconButton
            icon="trash"
            label={`Remove ${capture.name} from the list`}
            onClick={() => panel.attempt(panel.removeCapture(capture.id))}
          />
        </span>
      ),
    },
  ];
}

export function FilesView() {
  const panel = usePanel();
  const captures = useStore(panel.captures);
  const columns = useMemo(() => columnsOf(panel), [panel]);
  if (captures.length === 0) {
    return (
      <EmptyState icon="file" title="No captures yet">
        <p>What you record is listed here. You can also drop a file anywhere on the panel. {FILE_KINDS}</p>
        <OpenFileButton look="outlined" />
      </EmptyState>
    );
  }
  return (
    <>
      <div class="toolbar">
        <OpenFileButton />
      </div>
      <div class="report">
        <Grid label="Captures" columns={columns} rows={captures} />
        <p class="subtle">Captures last until DevTools closes. Save the ones that you want to keep.</p>
      </div>
    </>
  );
}
