import { clip, count, duration, plural } from '../../../shared/base/units.ts';
import type { FeedEntry } from '../../../shared/protocol/extension-api.ts';
import { IconButton } from '../controls/button.tsx';
import { useCopy } from '../controls/copy.ts';
import { LongText } from '../report/section-view.tsx';
import type { GridColumn } from '../table/column.ts';
import { Grid } from '../table/grid.tsx';
import { clockTime } from './clock-time.ts';
import { DetailsPane } from './details-pane.tsx';

const hasArguments = ({ args }: FeedEntry): boolean => Object.keys(args).length > 0;

const COLUMNS: GridColumn<FeedEntry>[] = [
  {
    key: 'started',
    label: 'Started',
    widthPx: 68,
    optional: true,
    sortValue: (call) => call.startedAt,
    render: (call) => clockTime(call.startedAt),
  },
  {
    key: 'client',
    label: 'Agent',
    widthPx: 100,
    optional: true,
    sortValue: (call) => call.client,
    render: (call) => call.client,
  },
  {
    key: 'tool',
    label: 'Call',
    widthPx: 160,
    grow: 1,
    sortValue: (call) => call.tool,
    render: (call) => (
      <>
        {call.outcome?.isError && <span class="tag bad">failed</span>} {call.tool}{' '}
        {hasArguments(call) && <code class="subtle">{clip(JSON.stringify(call.args), 300)}</code>}
      </>
    ),
  },
  {
    key: 'took',
    label: 'Took',
    widthPx: 76,
    numeric: true,
    sortValue: (call) => call.durationMs,
    render: ({ durationMs }) =>
      durationMs === undefined ? <span class="tag good">running</span> : duration(durationMs),
  },
  {
    key: 'tokens',
    label: 'Tokens',
    widthPx: 66,
    numeric: true,
    sortValue: (call) => call.outcome?.tokens,
    render: ({ outcome }) => outcome && count(outcome.tokens),
  },
];

export function AgentFeed(props: { calls: FeedEntry[]; pickedId?: string; onPick(id: string): void }) {
  const { calls, pickedId, onPick } = props;
  const tokens = calls.reduce((sum, call) => sum + (call.outcome?.tokens ?? 0), 0);
  return (
    <section class="block">
      <header>
        <h2>Calls on this tab</h2>
        <span class="subtle">
          {plural(calls.length, 'call')}, ≈{plural(tokens, 'token')}
        </span>
      </header>
      <Grid
        label="Calls on this tab"
        columns={COLUMNS}
        rows={calls.toReversed()}
        isSelected={(call) => call.id === pickedId}
        onOpen={(call) => onPick(call.id)}
      />
    </section>
  );
}

export function CallDetails({ call, onClose }: { call: FeedEntry; onClose(): void }) {
  const { copied, copy } = useCopy(call.outcome?.text ?? '');
  return (
    <DetailsPane
      title={call.tool}
      onClose={onClose}
      actions={
        call.outcome && <IconButton icon={copied ? 'check' : 'copy'} label="Copy the reply" onClick={copy} />
      }
    >
      <p class="subtle">
        Called by {call.client} at {clockTime(call.startedAt)}
      </p>
      {hasArguments(call) && (
        <section class="block">
          <h3>Arguments</h3>
          <LongText text={JSON.stringify(call.args, null, 2)} />
        </section>
      )}
      <section class="block">
        <h3>Reply</h3>
        {call.outcome ? <LongText text={call.outcome.text} /> : <p class="subtle">Still running…</p>}
      </section>
    </DetailsPane>
  );
}
