import type { CodeLocation } from '../../report/location.ts';
import type { OwnerKind } from '../owners/code-owner.ts';
import type { Import } from '../source-maps/written-code.ts';
import type { Weight } from './usage.ts';

export interface ModuleCoverage extends Weight {
  /** The original file, or the package's name for all of its files. */
  name: string;
  isPackage: boolean;
  kind: OwnerKind;
}

export interface ScriptCoverage extends Weight {
  /** A document's inline scripts are counted together, under its URL. */
  url: string;
  inline: boolean;
  /** Most unused first. Empty where neither a source map nor the address tells. */
  modules: ModuleCoverage[];
}

export type PlacedImport = Import & { location: CodeLocation };

/** What a page's scripts are made of, and why each package is among them. */
export interface ScriptWeights {
  /** Most unused first. */
  scripts: ScriptCoverage[];
  /** Without it, every byte counts as unused. */
  hasCoverage: boolean;
  /** In the user's files. */
  imports: PlacedImport[];
  /** The packages and files of which the scripts hold several copies. */
  duplicates: { source: string; scripts: string[]; wastedBytes: number }[];
  /** By package, the others that it imports. */
  needs: Record<string, string[]>;
  /** Of the packages that the user imports, where a path or the project's node_modules tells. */
  versions: Record<string, string>;
}
