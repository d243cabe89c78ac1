// Runs MCP's conformance suite against the built server's HTTP transport, with and without sessions.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cachedPackages, NODE_22 } from './harness/cached-packages.ts';
import { startHttpPen } from './harness/http.ts';

const SUITE = '@modelcontextprotocol/conformance';

/**
 * The rest need the suite's own sample tools and resources, or what PEN does not declare: prompts, logging,
 * completions and subscriptions. Two of them pass, but only on the error that names an unknown tool.
 */
const SCENARIOS = [
  'server-initialize',
  'ping',
  'tools-list',
  'resources-list',
  'dns-rebinding-protection',
  'server-sse-multiple-streams',
];

const packages = cachedPackages(`${SUITE}@0.1.16`, `${NODE_22}@22`);
const node22 = join(packages, NODE_22, 'bin/node');
const bin = join(packages, SUITE, 'dist/index.js');

for (const flags of [[], ['--stateless']]) {
  const pen = await startHttpPen(['--no-auto-launch', '--resources', ...flags]);
  try {
    for (const scenario of SCENARIOS) {
      const args = [bin, 'server', '--url', pen.url.href, '--scenario', scenario];
      const { status, stdout, stderr, error } = spawnSync(node22, args, {
        encoding: 'utf8',
        timeout: 60_000,
      });
      const counts = /^Passed: .*/m.exec(stdout ?? '')?.[0];
      console.log(`${[scenario, ...flags].join(' ')}: ${counts ?? 'did not run'}`);
      if (status === 0 && counts) continue;
      console.error(error?.message ?? stdout + stderr);
      process.exitCode = 1;
    }
  } finally {
    await pen.close();
  }
}
