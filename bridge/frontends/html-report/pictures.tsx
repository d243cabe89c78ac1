import type { ComponentChildren } from 'preact';
import type { Picture } from '../../../shared/report/charts.ts';
import { formatLocation } from '../../../shared/report/location.ts';
import { PictureView } from '../../../shared/report/pictures/picture.tsx';
import { type PictureScope, PictureScopeContext } from '../../../shared/report/pictures/scope.ts';
import { SourceLines } from '../../../shared/report/pictures/source-lines.tsx';
import { Url } from '../../../shared/report/pictures/url.tsx';
import type { Finding, Report } from '../../../shared/report/report.ts';
import { type Markup, rendered } from './markup.ts';

export const findingId = (index: number): string => `finding-${index + 1}`;

function Scope({
  report: { findings = [], pageUrl },
  children,
}: {
  report: Report;
  children: ComponentChildren;
}) {
  const scope: PictureScope = {
    findings,
    FindingLink: ({ index, label, children }) => (
      <a href={`#${findingId(index)}`} title={label}>
        {children}
      </a>
    ),
    LocationLink: ({ location }) => <span class="picture-note">{formatLocation(location, pageUrl)}</span>,
    ElementLink: ({ element }) => <code title={element.label}>{element.label}</code>,
  };
  return <PictureScopeContext.Provider value={scope}>{children}</PictureScopeContext.Provider>;
}

export const picture = (chart: Picture, report: Report): Markup =>
  rendered(
    <Scope report={report}>
      <PictureView chart={chart} />
    </Scope>,
  );

export const sourceLines = (finding: Finding): Markup => rendered(<SourceLines finding={finding} />);

export const urlOnOneLine = (text: string): Markup => rendered(<Url text={text} />);
