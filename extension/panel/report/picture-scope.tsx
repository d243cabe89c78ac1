import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { type FindingLinkProps, PictureScopeContext } from '../../../shared/report/pictures/scope.ts';
import type { Finding } from '../../../shared/report/report.ts';
import { ElementLink, LocationLink } from './links.tsx';

function FindingLink({ index, label, children }: FindingLinkProps) {
  const goToCard = (from: HTMLElement): void => {
    const card = from.closest('.report')?.querySelector<HTMLElement>(`[data-finding="${index}"]`);
    card?.scrollIntoView({ block: 'nearest' });
    card?.focus();
  };
  return (
    <button type="button" title={label} onClick={(event) => goToCard(event.currentTarget)}>
      {children}
    </button>
  );
}

/** Makes the links in a report's pictures lead to its cards, to Sources and to Elements. */
export function PictureLinks({ findings, children }: { findings: Finding[]; children: ComponentChildren }) {
  const scope = useMemo(() => ({ findings, FindingLink, LocationLink, ElementLink }), [findings]);
  return <PictureScopeContext.Provider value={scope}>{children}</PictureScopeContext.Provider>;
}
