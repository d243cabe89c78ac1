import { formatPath } from '../../analysis/heap/paths/path.ts';
import { type Leak, type Site, siteOf } from '../../analysis/leak/leak.ts';
import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapNamesOnPage } from '../heap/map-names.ts';
import { mapLocations } from '../sources/map-locations.ts';

/** Once the sites are mapped, a minified class or function gets its original name. */
function renameSubject(leak: Leak, generatedNames: Map<Site, string | undefined>): void {
  for (const site of leak.sites) {
    const [generated, original] = [generatedNames.get(site), site.location.functionName];
    if (!generated || !original || !/\bdefined$/i.test(site.role)) continue;
    if (leak.what === generated) leak.what = original;
    if (leak.what === `function ${generated}`) leak.what = `function ${original}`;
  }
}

/** Puts first the statement that adds to a collection or a string, where the page's code has only one. */
async function addWriters(page: Page, leaks: Leak[]): Promise<void> {
  const stores = leaks.filter(
    ({ kind, name }) => name && ['collection', 'string', 'detached-dom'].includes(kind),
  );
  if (stores.length === 0) return;
  const writers = await page.collect.findWriters({ names: stores.map(({ name = '' }) => name) });
  stores.forEach((leak, index) => {
    leak.sites.unshift(...siteOf('The one statement that adds to it is', writers[index], 'call-site'));
  });
}

/** The inspector names a function's script by its ID only. */
async function addUrls(page: Page, locations: CodeLocation[]): Promise<void> {
  if (locations.every(({ url }) => url)) return;
  const scripts = (await page.collect.listScripts()).scripts.filter(({ thread }) => thread === 'page');
  const urls = new Map(scripts.map(({ scriptId, url }) => [scriptId, url]));
  for (const location of locations) location.url ||= urls.get(location.scriptId ?? '') ?? '';
}

async function mapInPlace(
  context: ToolContext,
  parts: Site[],
  position: Site['position'],
): Promise<string[]> {
  const mapped = await mapLocations(
    context,
    parts.map(({ location }) => location),
    position,
  );
  parts.forEach((part, index) => {
    part.location = mapped.locations[index];
  });
  return mapped.notes;
}

/** Blame belongs to the application's code, where there is any. Of an allocation stack, one frame is enough. */
function tellingSites(sites: Site[]): Site[] {
  const placed = sites.filter(({ location }) => location.url && location.url !== PEN_SCRIPT_URL);
  const own = placed.filter(({ location }) => !location.ignored);
  const chosen = own.length > 0 ? own : placed;
  return chosen.filter((site) => chosen.find(({ role }) => role === site.role) === site);
}

/** Completes the leaks' sites and paths, in original sources. Gives notes on maps that are missing. */
export async function locateSites(
  context: ToolContext,
  page: Page,
  leaks: Leak[],
  pageUrl: string,
): Promise<string[]> {
  await addWriters(page, leaks);
  const sites = leaks.flatMap((leak) => leak.sites);
  await addUrls(
    page,
    sites.map(({ location }) => location),
  );
  const at = (wanted: Site['position']): Site[] => sites.filter(({ position }) => position === wanted);
  const generatedNames = new Map(sites.map((site) => [site, site.location.functionName]));
  const fromSnapshots = leaks.map(({ retainers, kept }) => [retainers, kept]);
  const notes = [
    ...(await mapInPlace(context, at('call-site'), 'call-site')),
    ...(await mapInPlace(context, at('function-start'), 'function-start')),
    ...(await mapNamesOnPage(context, page, fromSnapshots)),
  ];
  for (const leak of leaks) {
    renameSubject(leak, generatedNames);
    leak.sites = tellingSites(leak.sites);
    if (leak.retainers) leak.path = formatPath(leak.retainers, { pageUrl, anyKey: true });
  }
  return [...new Set(notes)];
}
