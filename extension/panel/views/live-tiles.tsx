import type { ComponentChildren } from 'preact';
import { rate, THRESHOLDS, type VitalKey } from '../../../shared/model/audits/vitals.ts';
import { formatValue } from '../../../shared/report/charts/scale.ts';
import type { ElementRef } from '../../../shared/report/element.ts';
import type { Unit } from '../../../shared/report/unit.ts';
import { Sparkline } from '../charts/sparkline.tsx';
import { Notice } from '../controls/notice.tsx';
import { ElementLink } from '../report/links.tsx';
import { ReportScopeContext } from '../report/report-scope.ts';
import { HISTORY_MS, READ_EVERY_MS, type Sample } from '../state/live-readings.ts';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';

const TONES = { good: 'good', 'needs improvement': 'warning', poor: 'bad' };
const THIS_PAGE = { live: true };

function Tile(props: { label: string; title: string; wide?: boolean; children: ComponentChildren }) {
  return (
    <section class={props.wide ? 'tile wide' : 'tile'} aria-label={props.label}>
      <h2 title={props.title}>{props.label}</h2>
      {props.children}
    </section>
  );
}

interface VitalProps {
  label: string;
  name: string;
  metric: VitalKey;
  value?: number;
  element?: ElementRef;
  /** Why there is no value. */
  absent: string;
}

function Vital({ label, name, metric, value, element, absent }: VitalProps) {
  const format = (amount: number): string => formatValue(amount, metric === 'cls' ? 'score' : 'ms');
  const rating = value === undefined ? undefined : rate(metric, value);
  const [good, poor] = THRESHOLDS[metric].map(format);
  return (
    <Tile label={label} title={`${name}: good up to ${good}, poor over ${poor}`}>
      <p class={rating ? TONES[rating] : 'subtle'}>
        <span class="figure">{value === undefined ? '–' : format(value)}</span> {rating}
      </p>
      <p class="subtle">{element ? <ElementLink element={element} /> : rating ? name : absent}</p>
    </Tile>
  );
}

function Counter(props: {
  label: string;
  title: string;
  unit: Unit;
  samples: Sample[];
  field: keyof Sample;
}) {
  const points = props.samples.map((sample) => ({ atMs: sample.atMs, value: sample[props.field] }));
  const latest = points.at(-1);
  return (
    <Tile wide label={props.label} title={props.title}>
      <p class={latest ? 'figure' : 'figure subtle'}>
        {latest ? formatValue(latest.value, props.unit) : '–'}
      </p>
      <Sparkline points={points} spanMs={HISTORY_MS} gapMs={READ_EVERY_MS * 4} />
    </Tile>
  );
}

export function LiveTiles() {
  const { live, link } = usePanel();
  const readings = useStore(live);
  const { on, failure } = readings;
  const detached = Boolean(useStore(link.control)?.dismissedTabs.length);
  // A figure that is no longer being read could be another page's by now.
  const { vitals, samples } = on && !failure ? readings : { vitals: undefined, samples: [] };
  const absent = (why: string): string =>
    vitals ? why : !on ? 'Live is off' : failure || detached ? 'Not read' : 'Reading…';
  const { lcp, cls, inp } = vitals ?? {};
  return (
    <ReportScopeContext.Provider value={THIS_PAGE}>
      <div class="tiles">
        <Vital
          label="LCP"
          name="Largest Contentful Paint"
          metric="lcpMs"
          value={lcp?.valueMs}
          element={lcp?.element}
          absent={absent(vitals?.hiddenAtMs === undefined ? 'Nothing painted yet' : 'Loaded while hidden')}
        />
        <Vital
          label="CLS"
          name="Cumulative Layout Shift"
          metric="cls"
          value={cls?.value}
          element={cls?.shifts.toSorted((a, b) => b.value - a.value)[0]?.element}
          absent={absent('Nothing painted yet')}
        />
        <Vital
          label="INP"
          name="Interaction to Next Paint"
          metric="inpMs"
          value={inp?.valueMs}
          element={inp?.element}
          absent={absent('No interaction yet')}
        />
        <Counter
          label="JS heap"
          title="In use, garbage included"
          unit="bytes"
          samples={samples}
          field="heapBytes"
        />
        <Counter
          label="DOM nodes"
          title="Detached nodes included"
          unit="count"
          samples={samples}
          field="domNodes"
        />
      </div>
      {on && failure && (
        <Notice tone="warning">
          {failure.what} {failure.why}
        </Notice>
      )}
    </ReportScopeContext.Provider>
  );
}
