import type { CodeLocation } from '../../report/location.ts';
import { codeOwnerOf, type Owner } from './code-owner.ts';
import { type Site, thirdPartyOf } from './third-party.ts';

/**
 * Whose a frame, source path or URL is. All in a third party's script is that party's, the packages that it
 * bundles included. A package from a public CDN is a package: the page's author chose it and calls it.
 */
export function ownerOf(site: Site, code: CodeLocation | string): Owner {
  const owner = codeOwnerOf(code);
  const scriptUrl = typeof code === 'string' ? code : (code.generated?.url ?? code.url);
  const party = thirdPartyOf(site, scriptUrl);
  if (!party || codeOwnerOf(scriptUrl).kind !== 'user') return owner;
  return { kind: 'third-party', name: party };
}
