import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_BUDGET } from '../../../shared/report/budget/budget.ts';
import { Layout } from '../../../shared/report/format/render.ts';
import type { Report } from '../../../shared/report/report.ts';
import { testRuntime } from '../../runtime/test-runtime.ts';
import { type RangeRequest, showRange } from './range.ts';

const reportOf = (text: string): Report => ({
  kind: 'test',
  title: 'T',
  metrics: {},
  sections: [{ type: 'text', text }],
});
const fencedPart = (reply: string): string =>
  /\n(`{3,}|~{3,})\n([\s\S]*)\n\1$/.exec(reply)?.[2] ?? 'no fence';

it('gives back any stored output exactly, by following its own hints', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 20 }),
    fc.constantFrom('\n', '\n\n', '\r\n', '\n```\n', '😀', 'a b '),
  );
  const run = fc.tuple(piece, fc.constantFrom(1, 1, 1, 10, 100)).map(([text, times]) => text.repeat(times));
  const budgets = fc.record({
    lines: fc.integer({ min: 8, max: 60 }),
    bytes: fc.integer({ min: 400, max: 3000 }),
    tokens: fc.integer({ min: 300, max: 2000 }),
  });
  fc.assert(
    fc.property(fc.array(run, { maxLength: 12 }), budgets, (runs, budget) => {
      const stored = new Layout(reportOf(runs.join(''))).fullText();
      let joined = '';
      for (let request: RangeRequest | undefined = { id: 'out-1' }; request; ) {
        const layout: Layout = new Layout(showRange(stored, request, budget));
        expect(layout.fitsWhole(budget)).toBe(true);
        const reply = layout.fullText();
        joined += (request.start && !request.column ? '\n' : '') + fencedPart(reply);
        const onward = /^# .*\n- [\w ]+: pen_output (.*)/.exec(reply)?.[1];
        request = onward && JSON.parse(onward);
      }
      expect(joined).toBe(stored);
    }),
    { seed: 5, numRuns: Number(process.env.PEN_RUNS ?? 60) },
  );
});

describe('on a stored output', () => {
  /** Its line N reads `row N`, but for line 500, which is huge. */
  async function setUp() {
    const rows = Array.from({ length: 996 }, (_, i) => `row ${i + 4}`);
    rows[496] = `${'x'.repeat(100_000)}Needle${'y'.repeat(100_000)}`;
    const { session, text } = testRuntime({ run: async () => reportOf(rows.join('\n')) });
    const { outputId: id, text: first } = await session.call('pen_test', {});
    return {
      first,
      read: (args: object) => text('pen_output', { id, ...args }),
      list: () => text('pen_output'),
    };
  }

  it('the notice names the first line that is missing', async () => {
    const { first, read } = await setUp();
    const start = Number(/"start":(\d+)/.exec(first)?.[1]);
    expect(first).toContain(`row ${start - 1}\n…`);
    expect(fencedPart(await read({ start, end: start + 1 }))).toBe(`row ${start}\nrow ${start + 1}`);
  });

  it('ranges count from either end, and store nothing more', async () => {
    const { read, list } = await setUp();
    expect(fencedPart(await read({ start: -3, end: -2 }))).toBe('row 998\nrow 999');
    expect(fencedPart(await read({ start: 500, column: -3 }))).toBe('yyy');
    expect(fencedPart(await read({ start: 500, column: 100_001 }))).toMatch(/^Needley+$/);
    expect((await read({})).split('\n')).toHaveLength(DEFAULT_BUDGET.lines);
    expect(await read({ start: 2000 })).toContain('The output has 1,000 lines');
    expect(await read({ start: 9, end: 5 })).toContain('The end is before the start');
    expect(await list()).toContain('Stored: 1 output\n');
  });

  it('search counts every match, with context and by occurrence', async () => {
    const { read } = await setUp();
    expect(await read({ search: '^row' })).toMatch(/first \d+ of 995 matches in 1,000 lines/);
    expect(fencedPart(await read({ search: 'row [12]00$', context: 1 }))).toBe(
      '99- row 99\n100: row 100\n101- row 101\n--\n199- row 199\n200: row 200\n201- row 201',
    );
    expect(fencedPart(await read({ search: 'row \\d00$', occurrence: 3, context: 0 }))).toBe('300: row 300');
    expect(fencedPart(await read({ search: 'row \\d00$', start: 850 }))).toBe('900: row 900');
    expect(fencedPart(await read({ search: 'needle' }))).toMatch(/^500:99601: …x{400}Needley{400}…$/);
    expect(await read({ search: 'NEEDLE' })).toContain('0 matches');
    expect(await read({ search: 'needle', occurrence: 2 })).toContain('There is no occurrence 2');
    expect(await read({ search: 'row (' })).toContain('not a valid regular expression');
  });
});
