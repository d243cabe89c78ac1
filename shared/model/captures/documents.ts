/** Small named JSON documents that users expect to keep, such as baselines. Never evicted. */
export interface Documents {
  load(collection: string, name: string): Promise<unknown>;
  save(collection: string, name: string, value: unknown): Promise<void>;
  names(collection: string): Promise<string[]>;
}
