import type { MapLoad, ScriptList, ScriptQuery } from '../../model/source-maps/scripts.ts';

/** Scripts and their source maps. Each turns the Debugger domain on only for as long as it runs, or is held. */
export interface SourceCollectors {
  /** The scripts that the page, its frames and its workers have loaded now, or had up to `maxAgeMs` ago. */
  listScripts(request?: { maxAgeMs: number }): ScriptList;
  /** Every script known under these URLs, loaded or not. Answered from memory when they have been seen. */
  findScripts(request: { queries: ScriptQuery[] }): ScriptList;
  /** In the order asked; null for a script that is gone. */
  readScripts(request: { keys: string[] }): (string | null)[];
  /** In the order asked. */
  loadSourceMaps(request: { keys: string[] }): MapLoad[];
  /** Leaves the Debugger domain on once something has turned it on, until `releaseScripts` or the call's end. */
  holdScripts(): void;
  releaseScripts(): void;
}
