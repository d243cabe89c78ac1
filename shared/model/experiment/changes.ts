/** What the variant does differently. Each `url` and list item is a URL pattern. */
export interface Changes {
  block: string[];
  defer: string[];
  css?: string;
  override: { url: string; base64: string }[];
  /** What a held load makes `HOLD_BACK_MS` late. */
  hold?: string;
}

/** Far above the noise of a load, and below the time-outs of pages. */
export const HOLD_BACK_MS = 1000;

export type ChangeKind = 'block' | 'defer' | 'override' | 'hold';

/** What one pattern has caught so far, in either arm. */
export interface PatternMatch {
  kind: ChangeKind;
  pattern: string;
  urls: string[];
  /** Those of `urls` that the variant leaves as they are, and why. */
  untouched: { url: string; why: string }[];
}

export interface PageFacts {
  viewport: string;
  textLength: number;
  hasServiceWorker: boolean;
  /** When script last added content, from the first input or else the navigation. Watched only with `hold`. */
  contentMs?: number;
}
