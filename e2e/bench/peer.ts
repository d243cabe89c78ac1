import { join } from 'node:path';
import { findTestBrowser } from '../harness/browser-path.ts';
import { cachedPackages, NODE_22 } from '../harness/cached-packages.ts';
import { type McpServer, startMcpServer } from '../harness/mcp.ts';

const PEER_BIN = 'chrome-devtools-mcp/out/Default/gen/src/bin/chrome-devtools-mcp.js';

/** Starts chrome-devtools-mcp with a headless browser of its own, installing it on first use. */
export function startPeer(flags: string[] = [], { node22 = false } = {}): Promise<McpServer> {
  const packages = cachedPackages('chrome-devtools-mcp@1.13.0', `${NODE_22}@22`);
  const node = node22 ? join(packages, NODE_22, 'bin/node') : process.execPath;
  const sandbox = process.getuid?.() === 0 ? ['--chromeArg=--no-sandbox'] : [];
  const quiet = [
    '--no-usage-statistics',
    '--no-performance-crux',
    '--chromeArg=--disable-background-networking',
  ];
  const browser = ['--headless', '--isolated', `--executablePath=${findTestBrowser()}`, ...sandbox];
  return startMcpServer(node, [join(packages, PEER_BIN), ...quiet, ...browser, ...flags], {
    env: { CHROME_DEVTOOLS_MCP_NO_UPDATE_CHECKS: '1' },
    onStderr: () => {},
  });
}
