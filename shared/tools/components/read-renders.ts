import type { ComponentSource } from '../../model/components/component-source.ts';
import type { Component, Renders, WatchedComponent } from '../../model/components/render-log.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapLocations } from '../sources/map-locations.ts';
import { loadPageSources } from '../sources/page-sources.ts';

/** Parsing takes about a second for this much. */
const MOST_PARSED_CHARS = 2_000_000;

const isTemplate = (path: string): boolean => /\.vue(?:$|\?)/.test(path);

/** A single-file component goes by its file, and so does one that is a nameless default export. */
function nameOf({ name }: WatchedComponent, location?: CodeLocation): string {
  if (!location?.generated) return name || location?.functionName || 'Anonymous';
  const [file, folder = file] = location.url
    .replace(/\.\w+(?:\?.*)?$/, '')
    .split('/')
    .reverse();
  const fileName = file === 'index' ? folder : file;
  if (isTemplate(location.url)) return fileName;
  const written = /^(?!default$|render$|setup$)[\w$]+$/.exec(location.functionName ?? '')?.[0];
  // The page's name is the better one where it was given, as a displayName is, and not minified.
  const given = name.length > 3 && name !== 'default' ? name : undefined;
  return (isOwnCode(location) ? (written ?? given) : (given ?? written)) ?? fileName;
}

function place(component: WatchedComponent, code: CodeLocation[]): Component {
  const places = component.code.flatMap((index) => (code.at(index)?.line === undefined ? [] : code[index]));
  const location = places.find((each) => each.generated && isOwnCode(each)) ?? places.at(0);
  const name = nameOf(component, location);
  return {
    ...component,
    name,
    location: location && { ...location, functionName: name },
    isOwn: location !== undefined && isOwnCode(location),
  };
}

async function addSources(context: ToolContext, components: Component[]): Promise<void> {
  const mapped = components.filter(({ isOwn, location }) => isOwn && location?.generated);
  if (mapped.length === 0) return;
  const scripts = new Set(mapped.map(({ location }) => location?.scriptId));
  const [{ files }, { jsxReader }, { readTemplate }] = await Promise.all([
    loadPageSources(context, ({ scriptId, thread }) => thread === 'page' && scripts.has(scriptId)),
    import('../../model/components/read-jsx.ts'),
    import('../../model/components/read-template.ts'),
  ]);
  const readers = new Map<string, (line: number) => ComponentSource | undefined>();
  let charsLeft = MOST_PARSED_CHARS;
  for (const component of mapped) {
    const { url = '', line = 1 } = component.location ?? {};
    const text = readers.has(url) ? undefined : files.find(({ path }) => path === url)?.content;
    if (text !== undefined && text.length <= charsLeft) {
      charsLeft -= text.length;
      readers.set(url, isTemplate(url) ? () => readTemplate(text) : jsxReader(text, url));
    }
    component.source = readers.get(url)?.(line);
  }
}

/** What has rendered since `watchRenders`, with original names and lines. Undefined for a page without components. */
export async function readRenders(context: ToolContext, page: Page): Promise<Renders | undefined> {
  const log = await page.collect.readRenders();
  if (!log || log.frameworks.length + log.notes.length === 0) return undefined;
  const { locations: code } = await mapLocations(context, log.code, 'function-start', 'brief');
  const { locations: frames } = await mapLocations(context, log.frames, 'call-site', 'brief');
  const components = log.components.map((component) => place(component, code));
  // Without the sources, a finding points at the component and not at a line in it.
  await addSources(context, components).catch(() => context.signal.throwIfAborted());
  return { ...log, code, frames, components };
}
