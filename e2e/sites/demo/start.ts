// `npm start`: the triage on the demo shop, or on the URL given, through the whole chain.
import { spawn } from 'node:child_process';
import { PEN_BIN } from '../../harness/mcp.ts';
import { startDemo } from './demo.ts';

const given = process.argv.slice(2);
const demo = given.length === 0 || given[0].startsWith('-') ? await startDemo() : undefined;
const args = demo ? [demo.url, ...given] : given;

spawn(process.execPath, [PEN_BIN, 'audit', ...args], { stdio: 'inherit' }).on('exit', async (code) => {
  await demo?.close();
  process.exitCode = code ?? 2;
});
