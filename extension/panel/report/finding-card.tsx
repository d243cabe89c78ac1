import type { Picture } from '../../../shared/report/charts.ts';
import { formatCost } from '../../../shared/report/format/cell.ts';
import { shortUrl } from '../../../shared/report/location.ts';
import { PictureView } from '../../../shared/report/pictures/picture.tsx';
import { undrawnEvidence } from '../../../shared/report/pictures/placement.ts';
import { SourceLines } from '../../../shared/report/pictures/source-lines.tsx';
import { Url } from '../../../shared/report/pictures/url.tsx';
import type { Finding } from '../../../shared/report/report.ts';
import { Icon } from '../controls/icon.tsx';
import { ElementLink, LocationLink } from './links.tsx';
import { NextStepAction } from './next-step.tsx';
import { Prose } from './prose.tsx';
import { useReportScope } from './report-scope.ts';

const ICONS = { critical: 'error', warning: 'warning', info: 'info' } as const;

interface FindingCardProps {
  finding: Finding;
  index: number;
  pictures: Picture[];
}

export function FindingCard({ finding, index, pictures }: FindingCardProps) {
  const { severity, location, element, url, fix, next } = finding;
  const { pageUrl } = useReportScope();
  const tag = [formatCost(finding), finding.basis === 'confirmed' && 'confirmed'].filter(Boolean).join(', ');
  return (
    <article class="finding" data-severity={severity} data-finding={index} tabIndex={-1}>
      <Icon name={ICONS[severity]} />
      <div>
        <header>
          <b class="finding-number">{index + 1}</b>
          <h3>
            <span class="unseen">{severity}: </span>
            <Prose text={finding.title} />
          </h3>
          {tag && <span class="tag">{tag}</span>}
        </header>
        {undrawnEvidence(finding, pictures).map((line, key) => (
          <p key={key} class="subtle">
            <Prose text={line} />
          </p>
        ))}
        {pictures.map((chart) => (
          <PictureView key={chart.type} chart={chart} />
        ))}
        <SourceLines finding={finding} />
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
              <Url text={shortUrl(url, pageUrl)} />
            </span>
          )}
          <span class="spacer" />
          {next && <NextStepAction step={next} />}
        </footer>
      </div>
    </article>
  );
}
