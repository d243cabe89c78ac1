import { type ComponentChildren, type ComponentType, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { ElementRef } from '../element.ts';
import type { CodeLocation } from '../location.ts';
import type { Finding } from '../report.ts';

export interface FindingLinkProps {
  /** The finding's index in the report. */
  index: number;
  /** Its tooltip. */
  label: string;
  children: ComponentChildren;
}

/** All that differs between a picture in the panel, where a link acts on DevTools, and one in the HTML report. */
export interface PictureScope {
  findings: Finding[];
  FindingLink: ComponentType<FindingLinkProps>;
  LocationLink: ComponentType<{ location: CodeLocation }>;
  ElementLink: ComponentType<{ element: ElementRef }>;
}

export const PictureScopeContext = createContext<PictureScope | undefined>(undefined);

export function usePictureScope(): PictureScope {
  const scope = useContext(PictureScopeContext);
  if (!scope) throw new Error('A picture is drawn outside a report.');
  return scope;
}
