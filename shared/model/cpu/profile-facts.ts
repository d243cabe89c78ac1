import type { ThreadProfile } from './thread-profile.ts';

export interface ProfileFacts {
  /** The main thread first. */
  threads: ThreadProfile[];
  durationMs: number;
  warnings: string[];
  notes: string[];
}
