import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { findTestBrowser } from '../../harness/browser-path.ts';
import { cachedPackages } from '../../harness/cached-packages.ts';
import { removeDir } from '../../harness/mcp.ts';
import { type Case, pause } from '../case.ts';

export interface LeakFinder {
  name: string;
  version: string;
  /** Arguments to Node. */
  command(packages: string, url: string, workFolder: string): string[];
  /** What its output says for each verdict. Its report starts there, and what comes before is progress. */
  leak: RegExp;
  noLeak: RegExp;
}

const TIME_LIMIT_MS = 300_000;

const scenario = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export const LEAK_FINDERS: LeakFinder[] = [
  {
    name: 'memlab',
    version: '2.0.7',
    command: (packages, _url, workFolder) => [
      ...['--expose-gc', '--max-old-space-size=4096', join(packages, 'memlab/bin/memlab'), 'run'],
      ...['--scenario', scenario('memlab-scenario.cjs'), '--chromium-binary', findTestBrowser()],
      ...['--work-dir', workFolder, '--disable-xvfb'],
    ],
    leak: /MemLab found [1-9]\d* leak/,
    noLeak: /MemLab found 0 leak|No leaks found/,
  },
  {
    name: 'fuite',
    version: '5.0.9',
    command: (packages, url) => [
      ...[join(packages, 'fuite/src/cli.cjs'), url, '--scenario', scenario('fuite-scenario.mjs')],
      ...(process.getuid?.() === 0 ? ['--browser-arg=--no-sandbox'] : []),
      '--browser-arg=--disable-background-networking',
    ],
    leak: /Leak detected: Yes/,
    noLeak: /Leak detected: No/,
  },
];

/** One run with the finder's defaults, from its start to its report. A round of an idle page is half a second. */
export async function findLeaksWith(
  finder: LeakFinder,
  origin: string,
  { path, ready, steps = [pause(500)] }: Case,
): Promise<{ text: string; seconds: number }> {
  const packages = cachedPackages(`${finder.name}@${finder.version}`);
  const url = origin + path;
  const workFolder = mkdtempSync(join(tmpdir(), 'pen-peer-'));
  const env = {
    ...process.env,
    PEN_CASE: JSON.stringify({ url, ready, steps }),
    PUPPETEER_EXECUTABLE_PATH: findTestBrowser(),
    TMPDIR: workFolder,
  };
  const start = performance.now();
  // A finder exits with 1 when it finds a leak, so only its output counts.
  const output = await new Promise<string>((resolve) => {
    const options = { env, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 28 };
    execFile(process.execPath, finder.command(packages, url, workFolder), options, (_error, out, err) =>
      resolve(stripVTControlCharacters(out || err)),
    );
  });
  const seconds = (performance.now() - start) / 1000;
  removeDir(workFolder);
  return {
    text: output.slice(Math.max(0, output.search(finder.leak), output.search(finder.noLeak))),
    seconds,
  };
}
