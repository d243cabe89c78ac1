import { formatCost } from '../../../shared/report/format/cell.ts';
import { shortUrl } from '../../../shared/report/location.ts';
import type { Finding } from '../../../shared/report/report.ts';
import { Icon } from '../controls/icon.tsx';
import { ElementLink, LocationLink } from './links.tsx';
import { NextStepAction } from './next-step.tsx';
import { Prose } from './prose.tsx';
import { useReportScope } from './report-scope.ts';

const ICONS = { critical: 'error', warning: 'warning', info: 'info' } as const;

export function FindingCard({ finding }: { finding: Finding }) {
  const { severity, evidence = [], location, element, url, fix, next } = finding;
  const { pageUrl } = useReportScope();
  const tag = [formatCost(finding), finding.basis === 'confirmed' && 'confirmed'].filter(Boolean).join(', ');
  return (
    <article class="finding" data-severity={severity}>
      <Icon name={ICONS[severity]} />
      <div>
        <header>
          <h3>
            <span class="unseen">{severity}: </span>
            <Prose text={finding.title} />
          </h3>
          {tag && <span class="tag">{tag}</span>}
        </header>
        {evidence.map((line, index) => (
          <p key={index} class="subtle">
            <Prose text={line} />
          </p>
        ))}
        {fix && (
          <p>
            <strong>Fix</strong> <Prose text={fix} />
          </p>
        )}
        <footer class="actions">
          {location && <LocationLink location={location} />}
          {element && <ElementLink element={element} />}
          {url && !location && !finding.title.includes(shortUrl(url, pageUrl)) && (
            <span class="one-line subtle" title={url}>
              {shortUrl(url, pageUrl)}
            </span>
          )}
          <span class="spacer" />
          {next && <NextStepAction step={next} />}
        </footer>
      </div>
    </article>
  );
}
