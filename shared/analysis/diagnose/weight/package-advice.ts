import { clip, plural } from '../../../base/units.ts';
import { ADAPTERS } from '../../../model/owners/adapters/index.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import { lighterImport } from '../../../model/owners/lighter-imports.ts';
import { type CodeLocation, formatLocation } from '../../../report/location.ts';
import { type PackageWeight, scriptsOf, type Weighed } from './packages.ts';

export interface PackageAdvice {
  /** The user's line that brings it: an import, a script tag or a loader's call. */
  location?: CodeLocation;
  evidence: string[];
  fix: string;
}

/** Two findings about one package fold into one by this. */
export const packageSubject = (name: string): string => `package ${name}`;

/** The user's line that asked for a script, through any number of a library's own. */
function requesterOf({ requests }: Weighed, scriptUrls: string[]): CodeLocation | undefined {
  const stacks = requests
    .filter(({ url }) => scriptUrls.includes(url))
    .map(({ initiator }) => initiator?.stack ?? []);
  const largestFirst = [requests.find(({ url }) => url === scriptUrls[0])?.initiator?.stack ?? [], ...stacks];
  return largestFirst.flat().find((frame) => frame.line !== undefined && isOwnCode(frame));
}

function deferral(page: Weighed, isShared: boolean): string {
  const names = scriptsOf(page).flatMap(({ modules }) => modules.map(({ name }) => name));
  const lazy = ADAPTERS.find(
    ({ packages, lazy }) => lazy && names.some((name) => packages?.test(name)),
  )?.lazy;
  const how = `import()${lazy ? ` or ${lazy}` : ''}`;
  return isShared
    ? `Split the app by route with ${how}, so that each page loads only the parts of it that it uses.`
    : `Unless the first screen needs it, load it with ${how} when it is used.`;
}

export function adviseOnPackage(page: Weighed, { imports, scriptUrls }: PackageWeight): PackageAdvice {
  const [first, ...others] = imports;
  if (!first) {
    const isBundled = scriptsOf(page).some(({ url, modules }) => url === scriptUrls[0] && modules.length > 1);
    const location = isBundled ? undefined : requesterOf(page, scriptUrls);
    const fix = isBundled
      ? 'Find what imports it (npm explain), and load that with import() when it is used.'
      : 'Unless the first screen needs it, load it when it is used, or use a smaller build of it.';
    return { location, evidence: [], fix };
  }
  const more = new Set(others.map(({ location }) => location.url).filter((url) => url !== first.location.url))
    .size;
  const place = formatLocation(first.location, page.pageUrl);
  const isDeferred = imports.every(({ lazy }) => lazy);
  return {
    location: first.location,
    evidence: [
      `${place}: ${clip(first.statement, 100)}${more > 0 ? ` (and ${plural(more, 'other file')})` : ''}.`,
    ],
    fix:
      lighterImport(first) ??
      (isDeferred
        ? 'Call its import() later, when it is used, or use a lighter package.'
        : deferral(page, more > 1)),
  };
}
