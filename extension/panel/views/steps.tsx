import { useState } from 'preact/hooks';
import { clip } from '../../../shared/base/units.ts';
import { type RecordedStep, selectorOf, toSteps } from '../../../shared/model/page/recorded-steps.ts';
import { MAX_STEPS } from '../../../shared/model/page/steps.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { useCopy } from '../controls/copy.ts';
import { Select } from '../controls/fields.tsx';
import { EmptyState, FailureNotice, Notice } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { playwrightTest } from '../steps/playwright-test.ts';
import { agentCall, isUse, requestFor, USES, type Use } from '../steps/uses.ts';
import { ToolView } from './tool-view.tsx';

const MOST_CHARS_SHOWN = 200;

const HINTS: Partial<Record<Use, string>> = {
  leak: 'The steps are repeated up to 60 times, so they should end where they began.',
  baseline: 'Save the baseline, edit your code, then compare. The steps run in every load.',
  comparison: 'The steps run in every load.',
};

function detailOf({ action, text, url, dropTarget, isSecret }: RecordedStep): string {
  if (isSecret) return '(not recorded)';
  if (dropTarget) return `to ${selectorOf(dropTarget)}`;
  if (action === 'scroll') return `${Math.abs(Number(text))} px ${Number(text) < 0 ? 'up' : 'down'}`;
  return action === 'type' || action === 'select' ? `“${text}”` : (text ?? url ?? '');
}

function CopyButton({ label, text }: { label: string; text: string }) {
  const { copied, copy } = useCopy(text);
  return (
    <Button icon={copied ? 'check' : 'copy'} title={clip(text, 1500)} onClick={copy}>
      {label}
    </Button>
  );
}

function StepList({ use }: { use: Use }) {
  const { recorder } = usePanel();
  const recording = useStore(recorder);
  const { url, steps, phase } = recording;
  return (
    <section class="block" aria-label="Recorded steps">
      <p class="one-line subtle" title={url}>
        From a new load of {url}
      </p>
      <ol class="steps">
        {steps.map((step, index) => (
          <li key={index}>
            <span class="subtle">{index + 1}</span>
            <strong>{step.action}</strong>
            <span>
              {step.target && <code>{selectorOf(step.target)}</code>} {clip(detailOf(step), MOST_CHARS_SHOWN)}
            </span>
            <IconButton
              icon="trash"
              label={`Delete step ${index + 1}`}
              onClick={() => recorder.remove(step)}
            />
          </li>
        ))}
      </ol>
      {phase === 'recording' && <p role="status">Recording. Use the page, then stop.</p>}
      {steps.length >= MAX_STEPS && <Notice tone="warning">A recording ends at {MAX_STEPS} steps.</Notice>}
      {steps.some(({ isSecret }) => isSecret) && (
        <Notice>
          Passwords are not recorded, so a run skips that step: sign in first, then record. The Playwright
          test reads <code>PASSWORD</code> from the environment.
        </Notice>
      )}
      {phase === 'idle' && (
        <div class="actions">
          <CopyButton label="Copy as agent's call" text={agentCall(use, recording)} />
          <CopyButton label="Copy as Playwright test" text={playwrightTest(use, recording)} />
          <span class="subtle">{HINTS[use]}</span>
        </div>
      )}
    </section>
  );
}

export function StepsView() {
  const { recorder, start } = usePanel();
  const recording = useStore(recorder);
  const { steps, phase, failure } = recording;
  const [use, setUse] = useState<Use>('interaction');
  const isShown = steps.length > 0 || phase === 'recording';
  const canRun = phase === 'idle' && toSteps(steps).length > 0;
  return (
    <ToolView
      id="steps"
      actions={
        <>
          <Button
            look={canRun ? 'plain' : 'primary'}
            icon={phase === 'idle' ? 'record' : 'stop'}
            onClick={() => (phase === 'idle' ? recorder.record() : recorder.stop())}
          >
            {phase === 'idle' ? 'Record' : 'Stop'}
          </Button>
          <Select
            bare
            label="What to use the steps for"
            value={use}
            options={Object.entries(USES).map(([value, { title }]) => ({ value, label: title }))}
            onChange={(name) => isUse(name) && setUse(name)}
          />
          <Button
            look={canRun ? 'primary' : 'plain'}
            icon="play"
            disabled={!canRun}
            title="Load the page anew, and repeat the steps"
            onClick={() => start(requestFor(use, recording), 'steps')}
          >
            Run
          </Button>
        </>
      }
      lead={
        <>
          {failure && (
            <FailureNotice failure={failure} onDismiss={() => recorder.patch({ failure: undefined })} />
          )}
          {isShown && <StepList use={use} />}
        </>
      }
      empty={
        !isShown && (
          <EmptyState icon="record" title="Show it once">
            <p>
              Press Record, do what is slow or leaks, then stop. PEN repeats your clicks, typing and scrolling
              for a diagnosis, a leak hunt or a baseline, and writes them as an agent's call or a Playwright
              test.
            </p>
          </EmptyState>
        )
      }
    />
  );
}
