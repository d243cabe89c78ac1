/** What the variant does differently. Each `url` and list item is a URL pattern. */
export interface Changes {
  block: string[];
  defer: string[];
  css?: string;
  override: { url: string; base64: string }[];
}

export type ChangeKind = 'block' | 'defer' | 'override';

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
}
