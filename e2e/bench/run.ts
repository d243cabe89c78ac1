import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Benchmark, Result } from './benchmark.ts';

const available = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark named ${unknown.join(', ')}. Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

function row({ name, pen, peer = '', ratio, target = '', met }: Result): string {
  const outcome = met === undefined ? '' : met ? 'met' : 'MISSED';
  return `| ${name} | ${pen} | ${peer} | ${ratio === undefined ? '' : `${ratio.toFixed(2)}×`} | ${target} | ${outcome} |`;
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : available) {
  const benchmark: Benchmark = (await import(`./${name}.bench.ts`)).default;
  const results = await benchmark();
  console.log(`\n## ${name}\n\n| Measure | PEN | Peer | Ratio | Target | |\n|---|---|---|---|---|---|`);
  for (const result of results) console.log(row(result));
  if (results.some((result) => result.met === false)) process.exitCode = 1;
}
