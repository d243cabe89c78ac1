import { PenError, toPenError } from '../../shared/base/pen-error.ts';
import { abortable, poll } from '../../shared/base/waiting.ts';
import { NO_DISPLAY_NOTE, type Options } from '../base/options.ts';
import { type HostListing, readListings, withdraw } from '../host/listing.ts';
import type { ConnectedBrowser } from './browser-client.ts';
import { type HostLink, openHostLink } from './host-link.ts';
import type { OwnBrowser } from './launch.ts';

export interface Launcher {
  running(): OwnBrowser | undefined;
  launch(): Promise<void>;
}

/** Longer than the alarm that wakes a stopped service worker. */
const RECONNECT_TIMEOUT_MS = 6000;

const isStale = (error: unknown): boolean =>
  error instanceof Error &&
  'code' in error &&
  ['ENOENT', 'ECONNREFUSED', 'ENOTSOCK', 'ECONNRESET', 'EPIPE'].includes(String(error.code));

/** One client's connections to the browsers that are running. */
export class ClientLinks {
  /** Why a running browser could not be used, at the last look. */
  problems: PenError[] = [];
  readonly #links = new Map<string, Promise<HostLink>>();
  #hadBrowser = false;

  constructor(
    private readonly options: Options,
    private readonly launcher: Launcher,
    private readonly name: () => string,
  ) {}

  /** The user's own browsers first, then ours, then those that other servers launched. */
  async running(): Promise<HostLink[]> {
    const own = this.launcher.running()?.launchId;
    const order = ({ launchId }: HostListing): number =>
      launchId === undefined ? 0 : launchId === own ? 1 : 2;
    const listings = readListings(this.options.home)
      .filter((listing) => this.options.launch !== 'always' || order(listing) === 1)
      .sort((a, b) => order(a) - order(b) || a.pid - b.pid);
    const attempts = await Promise.allSettled(listings.map((listing) => this.#connect(listing)));
    this.problems = attempts.flatMap((attempt, index) => {
      if (attempt.status === 'fulfilled') return [];
      if (!isStale(attempt.reason)) return [toPenError(attempt.reason)];
      withdraw(this.options.home, listings[index]);
      return [];
    });
    const links = attempts.flatMap((attempt) => (attempt.status === 'fulfilled' ? [attempt.value] : []));
    this.#hadBrowser ||= links.length > 0;
    return links;
  }

  /** At least one browser: waits for one that is reconnecting, or launches one. */
  async require(
    signal: AbortSignal,
    progress: (message: string) => void,
  ): Promise<{ links: HostLink[]; launched: boolean }> {
    const look = (timeoutMs: number) =>
      poll(async () => this.running().then((links) => (links.length > 0 ? links : undefined)), {
        timeoutMs,
        everyMs: 50,
        signal,
      });
    const mayReturn =
      this.launcher.running() !== undefined || (this.#hadBrowser && this.options.launch !== 'always');
    const found = await look(mayReturn ? RECONNECT_TIMEOUT_MS : 0);
    if (found) return { links: found, launched: false };
    this.#hadBrowser = false;
    if (this.problems.length > 0) throw this.problems[0];
    if (this.options.launch !== 'never') {
      progress('Launching a browser');
      await this.launcher.running()?.close();
      await abortable(this.launcher.launch(), signal);
      const links = await look(RECONNECT_TIMEOUT_MS);
      if (links) return { links, launched: true };
    }
    throw (
      this.problems[0] ??
      new PenError(
        'No browser with the PEN extension is running.',
        this.options.launch === 'never'
          ? '--no-auto-launch forbids starting one.'
          : 'The one that PEN launched has closed.',
        'Open the browser where PEN is installed (`pen init` sets it up, `pen doctor` checks it), then call again.',
      )
    );
  }

  /** What the reply to the call that launched this browser says of it. */
  launchNote({ info }: HostLink): string {
    const note = `PEN launched ${info.product} with its own profile.`;
    return this.options.lacksDisplay ? `${note} ${NO_DISPLAY_NOTE}` : note;
  }

  describe({ listing, info }: HostLink): ConnectedBrowser {
    const own = this.launcher.running();
    const pipe = own && own.launchId === listing.launchId ? own.pipe : undefined;
    return {
      id: listing.launchId ?? listing.userDataDir ?? String(listing.pid),
      info,
      userDataDir: listing.userDataDir,
      pipe,
    };
  }

  refusedCertificates(sinceMs: number): string[] {
    return this.launcher.running()?.refusedCertificates?.(sinceMs) ?? [];
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#links.values()].map(async (link) => (await link).close()));
  }

  async #connect(listing: HostListing): Promise<HostLink> {
    const { token } = listing;
    const link = this.#links.get(token) ?? openHostLink(listing, this.name());
    const known = this.#links.has(token);
    this.#links.set(token, link);
    try {
      const opened = await link;
      if (opened.isOpen() || !known) return opened;
    } catch (error) {
      this.#links.delete(token);
      throw error;
    }
    if (this.#links.get(token) === link) this.#links.delete(token);
    return this.#connect(listing);
  }
}
