import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { poll } from '../../shared/base/waiting.ts';
import { EXTENSION_DIR } from '../base/built-files.ts';
import type { Options } from '../base/options.ts';
import { readListings, withdraw } from '../host/listing.ts';
import { type BrowserProcess, startBrowser } from './browser-process.ts';
import { judgeCertificates, type RefusedCertificates } from './certificates.ts';
import { findBrowser } from './find-browser.ts';
import { lastingProfile, type Profile, registerHostInProfile, throwawayProfile } from './profile.ts';
import { signIn } from './sign-in.ts';

/** A browser that belongs to this process. */
export interface OwnBrowser {
  launchId: string;
  pipe?: BrowserProcess['pipe'];
  refusedCertificates?: RefusedCertificates;
  isRunning(): boolean;
  close(): Promise<void>;
}

const HOST_TIMEOUT_MS = 30_000;

function createProfile({ home, launch, headless }: Options): Profile {
  try {
    return launch === 'always' || headless ? throwawayProfile(home) : lastingProfile(home);
  } catch (error) {
    throw new PenError(
      'Could not make a browser profile.',
      messageOf(error),
      'Set PEN_HOME to a folder that you can write to.',
    );
  }
}

/** What the flags ask of every browser that PEN starts. */
export async function prepareBrowser(
  { pipe }: BrowserProcess,
  options: Options,
): Promise<RefusedCertificates> {
  const refused = await judgeCertificates(pipe, options.ignoreHttpsErrors ?? false);
  if (options.signIn) await signIn(pipe, options.signIn);
  return refused;
}

/** Launches a browser with the extension, and returns once its host is listening. */
export async function launchBrowser(options: Options): Promise<OwnBrowser> {
  const executable = findBrowser(options.browserPath);
  const profile = createProfile(options);
  const { launchId, env } = registerHostInProfile(profile.userDataDir, options.home);
  const flags = ['--enable-unsafe-extension-debugging', '--silent-debugger-extension-api'];
  const browser = await startBrowser({ executable, profile, headless: options.headless, flags, env });
  const listing = () => readListings(options.home).find((host) => host.launchId === launchId);
  const close = async (): Promise<void> => {
    await browser.close();
    const left = listing();
    if (left) withdraw(options.home, left);
  };
  const refusedCertificates = await prepareBrowser(browser, options).catch(async (error) => {
    await close();
    throw error;
  });
  try {
    // Branded Chrome ignores --load-extension.
    // https://groups.google.com/a/chromium.org/g/chromium-extensions/c/1-g8EFx2BBY
    await browser.pipe.send('Extensions.loadUnpacked', { path: EXTENSION_DIR });
    await poll(() => listing() ?? !browser.running, { timeoutMs: HOST_TIMEOUT_MS, everyMs: 10 });
    if (!listing()) throw new Error('The extension loaded, but its native host did not start.');
  } catch (error) {
    await close();
    throw new PenError(
      `The PEN extension did not come up in ${browser.product}.`,
      messageOf(error),
      'A policy may forbid extensions or native hosts there. Try another browser with --browser, or run `pen doctor`.',
    );
  }
  return { launchId, pipe: browser.pipe, refusedCertificates, isRunning: () => browser.running, close };
}
