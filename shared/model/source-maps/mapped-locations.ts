import type { CodeLocation } from '../../report/location.ts';

export interface MappedLocations {
  /** In the order given. One without a map comes back as it was. */
  locations: CodeLocation[];
  /** At most one line on maps that are missing or broken, for the report's notes. */
  notes: string[];
}
