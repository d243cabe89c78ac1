import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Adapter } from './adapters/adapter.ts';
import { ADAPTERS } from './adapters/index.ts';
import { copiedPackageAt, isWellKnownCopy, packageAt, SEVERAL } from './packages.ts';

/** `bundler` is the code that loads modules. `browser` includes its extensions. */
export type OwnerKind =
  'user' | 'package' | 'framework' | 'bundler' | 'dev-server' | 'third-party' | 'browser';

export interface Owner {
  kind: OwnerKind;
  /** A package, a tool, a company or a host. The user and the browser have none. */
  name?: string;
  version?: string;
}

const BROWSER_CODE = /^(?:node:|native |extensions::|pptr:|chrome(?:-extension)?:|v8\/)/;
/** What bundlers call the functions that they wrap around modules, and that load them. */
const LOADER_FUNCTION =
  /^(?:__webpack_require__|webpackJsonpCallback|__(?:commonJS|esm)(?:Min)?$|__(?:require\d*|toESM|copyProps|export(?:All)?)$)/;

export const isBuiltIn = ({ url, line }: CodeLocation): boolean => !url && line === undefined;

export const frameworkOf = (name = ''): Adapter | undefined =>
  ADAPTERS.find(({ packages }) => packages?.test(name));

function ownerOfPath(path: string): Owner | undefined {
  for (const { name, devServer } of ADAPTERS) if (devServer?.test(path)) return { kind: 'dev-server', name };
  for (const { name, runtime } of ADAPTERS) if (runtime?.test(path)) return { kind: 'bundler', name };
  const found = packageAt(path) ?? copiedPackageAt(path);
  return found && { kind: frameworkOf(found.name) ? 'framework' : 'package', ...found };
}

/** A script that only looks like a library's copy may be the user's build, unless its sources lie in that library's folder. */
function isLibrarysMap(scriptUrl: string, sourcePath: string): boolean {
  if (packageAt(scriptUrl) || isWellKnownCopy(scriptUrl)) return true;
  const name = copiedPackageAt(scriptUrl)?.name;
  return name !== undefined && `/${sourcePath}`.includes(`/${name}/`);
}

/** Whose a frame, source path or URL is, whichever site serves it. `ownerOf` also knows third parties. */
export function codeOwnerOf(code: CodeLocation | string): Owner {
  const location = typeof code === 'string' ? { url: code } : code;
  const { url, functionName = '', generated, ignored } = location;
  if (isBuiltIn(location) || BROWSER_CODE.test(url) || url === PEN_SCRIPT_URL) return { kind: 'browser' };
  if (LOADER_FUNCTION.test(functionName)) return { kind: 'bundler' };
  const owner =
    ownerOfPath(url) ??
    // In development, webpack and esbuild wrap each module in a function that is named after its file.
    (functionName.includes('/') ? ownerOfPath(functionName) : undefined) ??
    // A library's own map gives paths inside its repository, such as `src/index.ts`.
    (generated && isLibrarysMap(generated.url, url) ? ownerOfPath(generated.url) : undefined);
  if (owner || !ignored) return owner ?? { kind: 'user' };
  return generated ? (ownerOfPath(generated.url) ?? { kind: 'package', name: SEVERAL }) : { kind: 'bundler' };
}

/** Code that the page's author can change, or a third party's own. */
export const isOwnCode = (location: CodeLocation): boolean => codeOwnerOf(location).kind === 'user';

/** Whether a path is a library's, a bundler's or a dev server's. */
export const isInPackage = (path: string): boolean => ownerOfPath(path) !== undefined;

/** `react-dom` or `@scope/name`, for a path inside a package; `webpack` for that bundler's runtime. */
export function packageOf(path: string): string | undefined {
  const name = ownerOfPath(path)?.name;
  return name === SEVERAL ? undefined : name;
}

/** A frame that only loads, schedules or passes on work. It is never the cause of a cost. */
export function isPassThrough(location: CodeLocation): boolean {
  const { kind, name } = codeOwnerOf(location);
  if (kind === 'bundler' || kind === 'dev-server') return true;
  return kind === 'framework' && Boolean(frameworkOf(name)?.passThrough?.test(location.functionName ?? ''));
}

/** A frame whose work a production build does not do. */
export function isDevOnly(location: CodeLocation, { kind, name } = codeOwnerOf(location)): boolean {
  if (kind === 'dev-server') return true;
  return kind === 'framework' && Boolean(frameworkOf(name)?.devOnly?.test(location.functionName ?? ''));
}

/** A framework's function that runs a component's render. */
export function callsComponents(location: CodeLocation, { name } = codeOwnerOf(location)): boolean {
  return Boolean(frameworkOf(name)?.renders?.test(location.functionName ?? ''));
}

/** `lodash 4.17.21`, `the dev server`… */
export function nameOwner({ kind, name, version }: Owner): string {
  if (kind === 'user') return 'your code';
  if (kind === 'browser') return 'the browser';
  if (kind === 'dev-server') return 'the dev server';
  if (kind === 'bundler') return 'the module loader';
  return [name, version].filter(Boolean).join(' ');
}
