import { formatNextStep } from '../../../shared/report/format/cell.ts';
import type { NextStep } from '../../../shared/report/report.ts';
import { Button } from '../controls/button.tsx';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { Prose } from './prose.tsx';

/** A button where the panel can make the call, and otherwise the words. */
export function NextStepAction({ step }: { step: NextStep }) {
  const { runnable, start } = usePanel();
  const { tool, args = {}, text } = step;
  const title = useStore(runnable).get(tool ?? '');
  if (!tool) return <Prose text={text ?? ''} />;
  const call = formatNextStep({ tool, args });
  if (!title) return <code>{call}</code>;
  return (
    <Button look="outlined" title={call} onClick={() => start({ tool, args, title })}>
      {text?.replace(/[.:]$/, '') ?? title}
    </Button>
  );
}
