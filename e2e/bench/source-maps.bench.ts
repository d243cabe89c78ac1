import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCHED, startPen } from '../harness/mcp.ts';
import { startViteApp } from '../harness/vite-app.ts';
import { type Benchmark, median, type Result, timeMs } from './benchmark.ts';

const MODULES = 1000;
const FUNCTIONS_A_MODULE = 30;

const moduleText = (module: number): string =>
  Array.from(
    { length: FUNCTIONS_A_MODULE },
    (_, index) => `export function total${index}(rows: { price: number }[], rate: number): string {
  const sum = rows.filter((row) => row.price > ${index}).reduce((all, row) => all + row.price * rate, ${module});
  return sum > 100 ? \`large \${sum}\` : \`small \${sum}\`;
}`,
  ).join('\n');

/** What source maps cost on a large minified bundle: once after a load, and on every later call. */
const sourceMaps: Benchmark = async () => {
  const app = await startViteApp();
  const pen = await startPen([...LAUNCHED, '--project-root', app.root]);
  try {
    mkdirSync(join(app.root, 'src/many'));
    for (let module = 0; module < MODULES; module++)
      writeFileSync(join(app.root, `src/many/m${module}.ts`), moduleText(module));
    const entry = `import { Cart } from './cart.ts';
Object.assign(window, { many: import.meta.glob('./many/*.ts', { eager: true }) });
new Cart().applyCoupon('EXPIRED');`;
    writeFileSync(join(app.root, 'src/main.ts'), entry);
    await app.rebuild();
    await pen.text('pen_navigate', { url: app.url });

    const results: Result[] = [];
    const measure = async (
      name: string,
      runs: number,
      tool: string,
      args: Record<string, unknown>,
      says: string,
    ) => {
      const call = async (): Promise<void> => {
        const text = await pen.text(tool, args);
        if (!text.includes(says)) throw new Error(`${tool} did not say "${says}":\n${text}`);
      };
      const times: number[] = [];
      for (let run = 0; run < runs; run++) times.push(await timeMs(call));
      results.push({ name: `${name} (${MODULES} modules)`, pen: `${Math.round(median(times))} ms` });
    };
    await measure('Mapped stack, first call', 1, 'pen_console_messages', {}, 'validateCoupon');
    await measure('Mapped stack, later calls', 9, 'pen_console_messages', {}, 'validateCoupon');
    await measure(
      'Source search, text',
      3,
      'pen_search_source',
      { query: 'no longer valid' },
      'src/cart.ts:2',
    );
    await measure(
      'Source search, regex',
      3,
      'pen_search_source',
      { query: '\\w+Coupon\\(', isRegex: true },
      'src/cart.ts:1',
    );
    await measure('JS coverage with reload', 1, 'pen_js_coverage', {}, 'src/many/');
    return results;
  } finally {
    await pen.close();
    await app.close();
  }
};

export default sourceMaps;
