import thirdPartyWeb from 'third-party-web/nostats-subset.js';
import { parse } from 'tldts';
import { type Build, buildOf } from './build.ts';
import { packageAt } from './packages.ts';

/** A page, and what it requested if that is known. A `Recording` is one. */
export interface Site {
  pageUrl: string;
  requests?: { url: string }[];
}

/** third-party-web's categories for hosts that serve their customers' own files. */
const HOSTS_OTHERS = new Set(['cdn', 'hosting']);
/** A shorter name turns up in other domains by chance. */
const LEAST_BRAND_CHARS = 4;

const parseSite = (url: string) => parse(url, { allowPrivateDomains: true });

/** `githubassets.com` for `github.com`, `shop-static.b-cdn.net` for `shop.example`. */
function bearsBrand(host: string, brand: string | null): boolean {
  return (
    brand !== null &&
    brand.length >= LEAST_BRAND_CHARS &&
    host.split(/[.-]/).some((label) => label.startsWith(brand))
  );
}

/** Whether a host serves the page's build: a dev server does, and so does the only host with bundler output. */
function servesBuild({ pageUrl, requests = [] }: Site, url: string): boolean {
  const buildAt = (at: string): Build => {
    const prefix = `${new URL(at).origin}/`;
    return buildOf({ requests: [{ url }, ...requests].filter((request) => request.url.startsWith(prefix)) });
  };
  const there = buildAt(url);
  return there.development || (there.tool !== undefined && buildAt(pageUrl).tool === undefined);
}

/**
 * The company behind a URL, or else its host, when that is not the page's own. These are the page's own: its
 * registrable domain on any port, a domain of the same company or name, and a host that serves its build.
 */
export function thirdPartyOf(site: Site, url: string): string | undefined {
  const { pageUrl } = site;
  if (![url, pageUrl].every((one) => /^https?:/.test(one) && URL.canParse(one))) return undefined;
  const [theirs, ours] = [parseSite(url), parseSite(pageUrl)];
  if ((theirs.domain ?? theirs.hostname) === (ours.domain ?? ours.hostname)) return undefined;
  const { host, hostname } = new URL(url);
  const entity = thirdPartyWeb.getEntity(url);
  if (entity && entity === thirdPartyWeb.getEntity(pageUrl)) return undefined;
  if (entity && (!HOSTS_OTHERS.has(entity.category) || packageAt(url))) return entity.name;
  if (bearsBrand(hostname, ours.domainWithoutSuffix) || servesBuild(site, url)) return undefined;
  return entity?.name ?? host;
}
