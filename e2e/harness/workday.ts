import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { type McpServer, type Pen, startPen } from './mcp.ts';
import { type Site, startSite } from './site.ts';
import { type Account, createAccount, startUserBrowser, type UserBrowser } from './user-browser.ts';

/** A developer's machine: PEN set up by `pen init`, and their own browser running. */
export interface Workday {
  account: Account;
  site: Site;
  /** Replaced by a test that restarts it. */
  user: UserBrowser;
  /** A server that is closed when the test ends. */
  agent(name?: string, flags?: string[]): Promise<Pen>;
  /** Waits until some call holds a lock, or none does. */
  untilLocked(locked?: boolean): Promise<void>;
  /** The tabs that any debugger is attached to, by URL. */
  attachedUrls(): Promise<string[]>;
}

export const AGENT_FLAGS = ['--no-auto-launch', '--no-cooldown', '--allow-eval'];

function partialFiles(home: string): string[] {
  return readdirSync(home, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'app')
    .flatMap((folder) => readdirSync(join(home, folder.name)))
    .filter((file) => /\.part(ial)?$/.test(file));
}

/** After each test nothing may be left behind: no lock, no temporary file, no tab. */
export const test = base.extend<
  { day: Workday; pen: Pen },
  { machine: Pick<Workday, 'account' | 'site' | 'user'> & { observer: Pen } }
>({
  machine: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const account = createAccount();
      const site = await startSite({ '/': '<title>Home</title><h1>Home</h1>' });
      const user = await startUserBrowser(account);
      const machine = {
        account,
        site,
        user,
        observer: await startPen(AGENT_FLAGS, { home: account.home, name: 'observer' }),
      };
      await use(machine);
      await Promise.all([machine.observer.close(), machine.user.close(), site.close()]);
      account.remove();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  day: async ({ machine }, use) => {
    const agents: Pen[] = [];
    const { account, observer } = machine;
    const day: Workday = Object.assign(machine, {
      async agent(name = 'agent', flags: string[] = []) {
        const started = await startPen([...AGENT_FLAGS, ...flags], {
          home: account.home,
          name,
          env: account.env,
        });
        agents.push(started);
        return started;
      },
      untilLocked: (locked = true) =>
        expect.poll(async () => /, for \d+ s\)/.test(await observer.text('pen_status'))).toBe(locked),
      async attachedUrls() {
        const { targetInfos } = await machine.user.cdp.send('Target.getTargets');
        return targetInfos
          .filter((target) => target.type === 'page' && target.attached)
          .map((target) => target.url);
      },
    });
    await use(day);
    await Promise.all(agents.map((agent) => agent.close()));
    await day.untilLocked(false);
    expect(partialFiles(account.home)).toEqual([]);
    const { targetInfos } = await machine.user.cdp.send('Target.getTargets');
    const opened = targetInfos.filter(({ type, url }) => type === 'page' && url !== 'about:blank');
    await Promise.allSettled(
      opened.map(({ targetId }) => machine.user.cdp.send('Target.closeTarget', { targetId })),
    );
    await expect.poll(() => observer.text('pen_list_pages')).not.toContain('http');
  },

  pen: async ({ day }, use) => use(await day.agent()),
});

/** Opens a page as the user, and selects it as the agent. */
export async function workOn(
  { site, user }: Workday,
  pen: McpServer,
  path = '/',
  options?: { background?: boolean },
): Promise<string> {
  const targetId = await user.open(site.url + path, options);
  await pen.text('pen_select_page', { targetId });
  return targetId;
}
