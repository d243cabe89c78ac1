export interface OriginalSource {
  /** Resolved against the map's address. */
  url: string;
  content?: string;
  ignored: boolean;
}
