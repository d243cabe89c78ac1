import { useState } from 'preact/hooks';
import { plural } from '../../../shared/base/units.ts';
import type { Picture } from '../../../shared/report/charts.ts';
import { cutLongUrls } from '../../../shared/report/format/long-urls.ts';
import { placeCharts } from '../../../shared/report/pictures/placement.ts';
import type { Finding, Report } from '../../../shared/report/report.ts';
import { Charts } from '../charts/charts.tsx';
import { Button, IconButton } from '../controls/button.tsx';
import { useCopy } from '../controls/copy.ts';
import { Notice } from '../controls/notice.tsx';
import { saveCapture } from '../runtime/save-capture.ts';
import type { ToolResult } from '../runtime/tool-runner.ts';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { FindingCard } from './finding-card.tsx';
import { NextStepAction } from './next-step.tsx';
import { PictureLinks } from './picture-scope.tsx';
import { Prose } from './prose.tsx';
import { SectionView, ShowMore } from './section-view.tsx';

const PAGE_FINDINGS = 20;

function toneOf(verdict: string): string {
  if (/^(no leak|improved)/.test(verdict)) return 'good';
  if (/^(leak|worse)/.test(verdict)) return 'bad';
  return /^(mixed|inconclusive)/.test(verdict) ? 'warning' : '';
}

export function CopyForAgent({ result }: { result: ToolResult }) {
  const { copied, copy } = useCopy(result.agentText);
  return (
    <Button
      icon={copied ? 'check' : 'copy'}
      title="Copy the budgeted text that an agent would get"
      onClick={copy}
    >
      {copied ? 'Copied' : 'Copy for agent'} <span class="subtle">≈{plural(result.tokens, 'token')}</span>
    </Button>
  );
}

export function ReportHeader({ result }: { result: ToolResult }) {
  const { captures } = usePanel();
  const { title, verdict, captureId } = result.report;
  const capture = useStore(captures).find(({ id }) => id === captureId);
  return (
    <header class="report-header">
      <h2 title={title}>{cutLongUrls(title)}</h2>
      {verdict && <strong class={`tag ${toneOf(verdict)}`}>Verdict: {cutLongUrls(verdict)}</strong>}
      <span class="spacer" />
      <span class="report-tools">
        <CopyForAgent result={result} />
        {capture && <IconButton icon="save" label="Save capture" onClick={() => saveCapture(capture)} />}
      </span>
    </header>
  );
}

function Findings({ findings, inCard }: { findings: Finding[]; inCard(index: number): Picture[] }) {
  const [shown, setShown] = useState(PAGE_FINDINGS);
  return (
    <section class="block" aria-label="Findings">
      {findings.slice(0, shown).map((finding, index) => (
        <FindingCard key={index} finding={finding} index={index} pictures={inCard(index)} />
      ))}
      <ShowMore
        left={findings.length - shown}
        unit="findings"
        onClick={() => setShown(shown + PAGE_FINDINGS)}
      />
    </section>
  );
}

/** Any tool's Report. With `chartsFirst`, the picture is the answer and the findings follow it. */
export function ReportBody({ report, chartsFirst }: { report: Report; chartsFirst?: boolean }) {
  const { summary = [], warnings = [], notes = [], findings = [], sections = [], next = [] } = report;
  const { above, inCard, below } = placeCharts(report.charts);
  const charts = <Charts charts={below} />;
  const lines = (texts: string[]) =>
    texts.map((text, index) => (
      <p key={index}>
        <Prose text={text} />
      </p>
    ));
  return (
    <PictureLinks findings={findings}>
      {summary.length > 0 && <div class="summary">{lines(summary)}</div>}
      {warnings.length > 0 && <Notice tone="warning">{lines(warnings)}</Notice>}
      <Charts charts={above} />
      {chartsFirst && charts}
      {findings.length > 0 && <Findings findings={findings} inCard={inCard} />}
      {!chartsFirst && charts}
      {sections.map((section, index) => (
        <SectionView key={index} section={section} />
      ))}
      {report.images?.map(({ mimeType, base64 }, index) => (
        <img key={index} src={`data:${mimeType};base64,${base64}`} alt={report.title} />
      ))}
      {notes.length > 0 && <div class="subtle">{lines(notes)}</div>}
      {next.length > 0 && (
        <ul class="actions" aria-label="Next steps">
          {next.map((step, index) => (
            <li key={index}>
              <NextStepAction step={step} />
            </li>
          ))}
        </ul>
      )}
    </PictureLinks>
  );
}
