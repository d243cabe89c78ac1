import type { RenderLog } from '../../model/components/render-log.ts';

/** The renders of React and Vue components. */
export interface ComponentCollectors {
  /** Until the call ends, watches this document from now and each new one from its start. */
  watchRenders(): void;
  /** Watches this document alone, until it goes or the call ends. */
  watchDocumentRenders(): void;
  /** What the current document has rendered, at generated positions. Null if it could not be watched. */
  readRenders(): RenderLog | null;
}
