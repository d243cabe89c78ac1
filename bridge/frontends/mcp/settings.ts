export interface ServeSettings {
  transport: 'stdio' | 'http' | 'sse';
  addr: string;
  stateless: boolean;
  resources: boolean;
  /** What HTTP clients must send as their bearer token. */
  token?: string;
}
