export interface Package {
  name: string;
  version?: string;
}

const NAME = String.raw`(?:@[^/@]+\/)?[^/@?#]+`;
const VERSION = String.raw`\d+\.\d+[^/_(?#]*`;

const INSTALLED = new RegExp(`^.*(?:node_modules|bower_components)/(${NAME})`);
/** pnpm, Bun and Deno keep each version in a folder of its own, with `+` for `/`. Yarn keeps a zip. */
const STORED = new RegExp(
  String.raw`(?:/\.(?:pnpm|bun|deno)/@?[^/@]+@|-npm-)(\d+\.\d+\.\d+)[^/]*/node_modules/${NAME}(?!.*node_modules)`,
);
/** Next ships its own copies of React and others. */
const COMPILED_IN = new RegExp(`node_modules/next/dist/compiled/(${NAME})/`);
/** Vite names a prebundled entry after its import, with `_` for `/`. */
const PREBUNDLED = /\/\.?vite\/deps(?:_\w+)?\/([^/?#]+)\.js(?:$|[?#])/;
/** A chunk that entries share is named `chunk`, or after any one module in it, and a hash. */
const SHARED_CHUNK = /^chunk-|-(?=[\w-]{0,7}[A-Z\d_])[\w-]{8}$/;
/** Turbopack names a development chunk after the folder that its modules share, with `_` for `/`, and a hash. */
const TURBOPACK_CHUNK =
  /\/_next\/static\/chunks\/(?:\w*_)?modules_(?:(.*?)_)??(?:[\w-]{13}|[\da-f]{6,8})(?:\._)?\.js/;
const TURBOPACK_PACKAGE =
  /^(?:next_dist_compiled_(?=react|scheduler))?((?:%40|@)[^_]+_[^_]+|[^_.][^_]*(?:_js(?=_|$))?)/;

const CDNS = [
  `(?:unpkg\\.com|esm\\.run|cdn\\.skypack\\.dev|esm\\.sh(?:/v\\d+|/stable)?|[a-z]+\\.jsdelivr\\.net/npm)/(${NAME})(?:@(\\d[^/?#]*))?`,
  `ga\\.jspm\\.io/npm:(${NAME})@(${VERSION})`,
  `(?:cdnjs\\.cloudflare\\.com|ajax\\.googleapis\\.com)/ajax/libs/([^/]+)/(${VERSION})`,
  `[a-z]+\\.bootstrapcdn\\.com/([^/]+)/(${VERSION})`,
].map((pattern) => new RegExp(`^(?:https?://)?${pattern}`));

/** Stands for several packages in one file. */
export const SEVERAL = 'dependencies';

/** The package that a path lies in, where a package manager, a bundler or a CDN has put it. */
export function packageAt(path: string): Package | undefined {
  const prebundled = PREBUNDLED.exec(path)?.[1];
  if (prebundled) {
    const name = /^@[^_]+_[^_]+|^[^_]+/.exec(prebundled.replaceAll('__', '.'))?.[0].replace('_', '/');
    return { name: name && !SHARED_CHUNK.test(prebundled) ? name : SEVERAL };
  }
  const compiled = COMPILED_IN.exec(path)?.[1];
  if (compiled && /^(?:react|scheduler)/.test(compiled))
    return { name: compiled.replace(/-experimental$/, '') };
  const installed = INSTALLED.exec(path)?.[1];
  if (installed) return withVersion(installed.startsWith('.') ? SEVERAL : installed, STORED.exec(path)?.[1]);
  const chunk = TURBOPACK_CHUNK.exec(path);
  if (chunk) {
    const name = TURBOPACK_PACKAGE.exec(chunk[1] ?? '')?.[1] ?? SEVERAL;
    return { name: name.replace('%40', '@').replace(/_js$/, '.js').replace('_', '/') };
  }
  for (const cdn of CDNS) {
    const [, name, version] = cdn.exec(path) ?? [];
    if (name) return withVersion(name, version);
  }
  return undefined;
}

const withVersion = (name: string, version?: string): Package => (version ? { name, version } : { name });

/** In these, a file or folder with a library's name is the author's own. */
const SOURCE_FOLDER = /\/(?:src|app|pages|components|plugins|utils)\//;
const VENDOR_FOLDER = new RegExp(`/(?:vendor|third[_-]party|webjars)/(${NAME})(?:/|(?<=\\.js)(?:$|\\?))`);
const VERSIONED_FOLDER = new RegExp(`/(${NAME})@(${VERSION})/`);
const VERSIONED_FILE = /\/([a-z][a-z-]*)[-.]v?(\d+\.\d+\.\d+)(?:\.\w+)*\.js(?:$|\?)/i;
/** The endings that libraries give their builds for a script tag. */
const DISTRIBUTED_FILE =
  /\/([a-z][\w-]*)\.(?:umd|global|iife|production|development|bundle\.min)(?:\.\w+)*\.js(?:$|\?)/i;
/** Libraries that sites copy by hand, under names that no page gives its own files. */
const COPIED_FILE =
  /\/(jquery(?:-ui|\.dataTables)?|lodash|underscore|moment|bootstrap(?=(?:\.bundle)?\.min)|d3|three(?=\.m)|chart(?=\.min)|echarts|highcharts|plotly|gsap|leaflet|mapbox-gl|swiper|htmx|alpine|angular|vue|swagger-ui|tinymce|ckeditor|katex|mermaid)(?:-bundle|-with-locales)?(?:\.\w+)*\.js(?:$|\?)|\/(monaco-editor)\//i;
const VENDOR_BUNDLE = /\/(?:chunk-)?vendors?[.~-][^/]*[\w-]{8}[^/]*\.js(?:$|\?)/;
const OWN_NAME = /^(?:app|main|index|site|bundle|scripts?)$/;

/** The library that a served script is a copy of, going by its address alone. */
export function copiedPackageAt(url: string): Package | undefined {
  if (!/^https?:/.test(url)) return undefined;
  const path = url.replace(/^https?:\/\/[^/]*/, '');
  if (SOURCE_FOLDER.test(path) && !path.includes('.min.js')) return undefined;
  for (const pattern of [VERSIONED_FOLDER, VERSIONED_FILE, VENDOR_FOLDER, DISTRIBUTED_FILE]) {
    const [, name, version] = pattern.exec(path) ?? [];
    if (name && !OWN_NAME.test(name)) return withVersion(name.replace(/\.min\.js$/, ''), version);
  }
  const [, file, folder] = COPIED_FILE.exec(path) ?? [];
  if (file ?? folder) return { name: (file ?? folder).toLowerCase() };
  return VENDOR_BUNDLE.test(path) ? { name: SEVERAL } : undefined;
}

/** The minified build of a library that sites copy by hand. */
export const isWellKnownCopy = (url: string): boolean => url.includes('.min.js') && COPIED_FILE.test(url);
