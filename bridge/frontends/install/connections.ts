import { defaultOptions } from '../../base/options.ts';
import { ClientLinks } from '../../browser/client-links.ts';
import type { Welcome } from '../../host/messages.ts';

export interface Connected {
  product: string;
  releases: Welcome;
  paused: boolean;
  userDataDir?: string;
}

/** The user's own browsers that answer through the whole chain, and why others do not. */
export async function findConnections(
  home: string,
  name: string,
): Promise<{ browsers: Connected[]; problems: ClientLinks['problems'] }> {
  const neverLaunches = { running: () => undefined, launch: async () => {} };
  const links = new ClientLinks({ ...defaultOptions(), home, launch: 'never' }, neverLaunches, () => name);
  try {
    const browsers = (await links.running())
      .filter(({ info }) => !info.launched)
      .map(({ info, releases, listing }) => ({
        product: info.product,
        paused: info.paused,
        releases,
        userDataDir: listing.userDataDir,
      }));
    return { browsers, problems: links.problems };
  } finally {
    await links.close();
  }
}
