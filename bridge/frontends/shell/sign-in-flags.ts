import { PenError } from '../../../shared/base/pen-error.ts';
import { webUrl } from '../../../shared/model/access/policy.ts';
import { type SignIn, type StorageState, storageStateSchema } from '../../base/sign-in.ts';
import type { RuntimeFlags } from './flags.ts';
import { readJsonFile } from './json-input.ts';

// No error here quotes what it was given: that is a credential.

/** The browser writes these itself, and fails a request that overrides one. */
const RESERVED_HEADER =
  /^(host|content-length|connection|keep-alive|te|trailer|transfer-encoding|upgrade|cookie2?|set-cookie|proxy-.*)$/i;

function parseBasicAuth(text: string): SignIn['basicAuth'] {
  const [, username, password] = /^([^:]*):(.*)$/.exec(text) ?? [];
  if (password !== undefined) return { username, password };
  throw new PenError('--basic-auth is not valid.', 'It has no colon.', 'Give it as USER:PASSWORD.');
}

function parseHeader(line: string, index: number): SignIn['headers'][number] {
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*(.*)$/.exec(line.trim()) ?? [];
  const refuse = (why: string, next: string) => new PenError(`Header ${index + 1} is not valid.`, why, next);
  if (!name) throw refuse('It is not a name, a colon and a value.', 'Give it as "Name: value".');
  if (RESERVED_HEADER.test(name))
    throw refuse(`The browser sets ${name} itself.`, 'Leave it out. Cookies go in --storage-state.');
  return { name, value };
}

function readStorageState(path: string): StorageState {
  const { data, error } = storageStateSchema.safeParse(readJsonFile(path));
  if (!data) {
    const [{ path: keys, message }] = error.issues;
    throw new PenError(
      `${path} is not a Playwright storage state.`,
      `${keys.length > 0 ? `${keys.join('.')}: ` : ''}${message}.`,
      'Save one with `npx playwright open --save-storage FILE URL`, or context.storageState({ path }).',
    );
  }
  if (data.origins?.some(({ indexedDB }) => indexedDB?.length))
    process.stderr.write(
      `The IndexedDB data in ${path} is not restored; its cookies and localStorage are.\n`,
    );
  return data;
}

/** `pageUrl` gives the origin when no flag does. Undefined if no flag asks for a sign-in. */
export function signInFromFlags(flags: RuntimeFlags, pageUrl?: string): SignIn | undefined {
  const basicAuth = flags.basicAuth ? parseBasicAuth(flags.basicAuth) : undefined;
  // The environment variable holds one header on each line.
  const lines = (flags.header ?? []).flatMap((given) => given.split(/\r?\n/)).filter((line) => line.trim());
  const headers = lines.map(parseHeader);
  const storageState = flags.storageState ? readStorageState(flags.storageState) : undefined;
  if (!basicAuth && headers.length === 0) return storageState && { headers, storageState };
  const address = flags.authOrigin ?? pageUrl;
  if (address) return { origin: new URL(webUrl(address)).origin, basicAuth, headers, storageState };
  throw new PenError(
    'The password or header has no origin.',
    'PEN sends credentials to one origin only, so that no other site gets them.',
    'Add --auth-origin, such as --auth-origin https://staging.example.com.',
  );
}
