import { canBeProject, isInside, realFolder } from '../../base/folders.ts';
import type { Options } from '../../base/options.ts';

export interface Roots {
  /** Where the config and sources are looked up, in this order. It may be empty. */
  project: string[];
  /** Where files may be read: those, and the client's other roots. */
  readable: string[];
}

export type RootOptions = Pick<Options, 'projectRoot' | 'workingDir'>;

/**
 * `--project-root` settles the project. Otherwise the client's roots do, but a working folder inside one is the more
 * exact, as in a monorepo. One outside them all may be only where the client is installed, so it comes last.
 */
export function chooseRoots({ projectRoot, workingDir }: RootOptions, clientRoots: string[]): Roots {
  const offered = [...new Set(clientRoots)].filter((root) => canBeProject(root));
  const own = projectRoot ?? workingDir;
  if (own === undefined) return { project: offered, readable: offered };
  const apart = offered.filter((root) => !isInside(realFolder(root), realFolder(own)));
  const ordered = apart.length < offered.length ? [own, ...apart] : [...apart, own];
  const project = projectRoot === undefined ? ordered : [own];
  return { project, readable: [...new Set([...project, ...offered])] };
}
