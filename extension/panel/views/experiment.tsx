import { useEffect, useState } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { Select, Switch } from '../controls/fields.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { changesNothing, experimentOf, planOf } from './experiment-plan.ts';
import { ToolView } from './tool-view.tsx';

const FIELDS = [
  { key: 'block', label: 'Block requests', placeholder: 'analytics.js\n*.woff2' },
  { key: 'defer', label: 'Defer scripts', placeholder: 'vendor.js' },
  { key: 'css', label: 'Add CSS', placeholder: '.banner { min-height: 90px }' },
] as const;

export function ExperimentView() {
  const { start, runs, recorder } = usePanel();
  const recorded = useStore(recorder);
  const [repeatsSteps, setRepeatsSteps] = useState(false);
  const hasSteps = recorded.steps.length > 0;
  const { running, shown } = useStore(runs.experiment);
  const asked = running?.args ?? shown?.args;
  const [plan, setPlan] = useState(() => planOf(asked ?? {}));
  useEffect(() => {
    if (asked) setPlan(planOf(asked));
  }, [asked]);
  const counts = [...new Set([plan.runs, '5', '7', '10'])].sort((a, b) => Number(a) - Number(b));
  const empty = changesNothing(plan);
  return (
    <ToolView
      id="experiment"
      chartsFirst
      actions={
        <>
          <Button
            look="primary"
            icon="flask"
            disabled={empty}
            title={empty ? 'Describe a change first' : undefined}
            onClick={() => start(experimentOf(plan, hasSteps && repeatsSteps ? recorded : undefined))}
          >
            Run experiment
          </Button>
          <Select
            label="Loads each"
            value={plan.runs}
            options={counts.map((value) => ({ value, label: value }))}
            onChange={(value) => setPlan({ ...plan, runs: value })}
          />
          {hasSteps && (
            <Switch
              label="With my steps"
              title="Load the page on which the steps were recorded, and repeat them in every load"
              value={repeatsSteps}
              onChange={setRepeatsSteps}
            />
          )}
        </>
      }
      lead={
        <div class="plan">
          {FIELDS.map(({ key, label, placeholder }) => (
            <label key={key}>
              <span class="subtle">{label}</span>
              <textarea
                value={plan[key]}
                placeholder={placeholder}
                spellcheck={false}
                readOnly={running !== undefined}
                onInput={(event) => setPlan({ ...plan, [key]: event.currentTarget.value })}
              />
            </label>
          ))}
        </div>
      }
      empty={
        <EmptyState icon="flask" title="Would it help?">
          <p>
            Try a change before you write it. PEN loads this page in turn with and without the change, and
            gives each difference with its interval. “Try without this” on a request starts one too.
          </p>
        </EmptyState>
      }
    />
  );
}
