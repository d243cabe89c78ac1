import { useEffect, useState } from 'preact/hooks';
import type { ElementRef } from '../../../shared/report/element.ts';
import { type CodeLocation, formatLocation } from '../../../shared/report/location.ts';
import { Url } from '../../../shared/report/pictures/url.tsx';
import { usePanel } from '../state/panel.ts';
import { useReportScope } from './report-scope.ts';

export function LocationLink({ location }: { location: CodeLocation }) {
  const { page, attempt } = usePanel();
  const text = formatLocation(location, useReportScope().pageUrl);
  if (!location.url) return <span class="subtle">{text}</span>;
  return (
    <button
      type="button"
      class="link"
      title={`Open ${text} in Sources`}
      onClick={(event) => {
        event.stopPropagation();
        attempt(page.openSource(location));
      }}
    >
      <Url text={text} />
    </button>
  );
}

/** Outlines an element on the page for as long as it is given. */
export function useOutline(element: ElementRef | undefined): void {
  const { page } = usePanel();
  const { live } = useReportScope();
  useEffect(() => (live && element ? page.highlight(element) : undefined), [page, live, element]);
}

/** `inRow`: its table outlines it while the pointer is anywhere on the row. */
export function ElementLink({ element, inRow }: { element: ElementRef; inRow?: boolean }) {
  const { page, attempt } = usePanel();
  const { live } = useReportScope();
  const [pointed, setPointed] = useState(false);
  const { label, selector, backendNodeId } = element;
  useOutline(pointed ? element : undefined);
  if (!live || (selector === undefined && backendNodeId === undefined)) return <code>{label}</code>;
  return (
    <button
      type="button"
      class="link element"
      title={`Reveal ${label} in Elements`}
      onPointerEnter={() => setPointed(!inRow)}
      onPointerLeave={() => setPointed(false)}
      onFocus={() => setPointed(true)}
      onBlur={() => setPointed(false)}
      onClick={(event) => {
        event.stopPropagation();
        setPointed(false);
        attempt(page.reveal(element));
      }}
    >
      {label}
    </button>
  );
}
