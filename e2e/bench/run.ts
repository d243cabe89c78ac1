import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Benchmark, Result } from './benchmark.ts';

const namesIn = (folder: string, suffix: string): string[] =>
  readdirSync(new URL(folder, import.meta.url))
    .filter((file) => file.endsWith(suffix))
    .map((file) => file.replace(suffix, ''));

const available = namesIn('.', '.bench.ts');
/** These take case names and options of their own, so each runs alone. */
const commands = namesIn('../real/commands', '.ts');

function row({ name, pen, peer = '', ratio, target = '', met }: Result): string {
  const outcome = met === undefined ? '' : met ? 'met' : 'MISSED';
  return `| ${name} | ${pen} | ${peer} | ${ratio === undefined ? '' : `${ratio.toFixed(2)}×`} | ${target} | ${outcome} |`;
}

async function runBenchmarks(asked: string[]): Promise<void> {
  const unknown = asked.filter((name) => !available.includes(name));
  if (unknown.length > 0) {
    console.error(
      `No benchmark named ${unknown.join(', ')}. Choose from: ${available.join(', ')}; or one of: ${commands.join(', ')}.`,
    );
    process.exit(2);
  }
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  for (const name of asked.length > 0 ? asked : available) {
    const benchmark: Benchmark = (await import(`./${name}.bench.ts`)).default;
    const results = await benchmark();
    console.log(`\n## ${name}\n\n| Measure | PEN | Peer | Ratio | Target | |\n|---|---|---|---|---|---|`);
    for (const result of results) console.log(row(result));
    if (results.some((result) => result.met === false)) process.exitCode = 1;
  }
}

const [first, ...rest] = process.argv.slice(2);
if (commands.includes(first)) {
  const command: (args: string[]) => Promise<void> = (await import(`../real/commands/${first}.ts`)).default;
  await command(rest).catch((error) => {
    console.error(error.message);
    process.exit(2);
  });
} else await runBenchmarks(process.argv.slice(2));
