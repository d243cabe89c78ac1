import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Budget, DEFAULT_BUDGET, MIN_BUDGET, UNLIMITED } from '../budget/budget.ts';
import { estimateTokens } from '../budget/tokens.ts';
import type { Report, Section } from '../report.ts';
import { Layout, renderReport } from './render.ts';

const reportOf = (...sections: Section[]): Report => ({
  kind: 'test',
  title: 'Title',
  metrics: {},
  sections,
});
const numbered = (length: number): string[] => Array.from({ length }, (_, i) => `line ${i + 1}`);
const lines = (amount: number): Budget => ({ ...DEFAULT_BUDGET, lines: amount });

const piece = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom(
    '\n',
    '\r\n',
    '|',
    '\\',
    '# ',
    '```',
    '`'.repeat(30),
    '~'.repeat(30),
    '\x1b[2J',
    '😀',
    '性能',
    '---',
  ),
);
const text = fc
  .tuple(fc.array(piece, { maxLength: 5 }), fc.constantFrom(1, 1, 1, 1, 20, 300))
  .map(([pieces, times]) => pieces.join('').repeat(times));
const texts = fc.array(text, { maxLength: 4 });
const limit = fc.option(fc.nat(10), { nil: undefined });
const ranks = fc.option(fc.array(fc.nat(3), { minLength: 30, maxLength: 30 }), { nil: undefined });
const section: fc.Arbitrary<Section> = fc.oneof(
  fc.record({
    type: fc.constant('table' as const),
    title: text,
    columns: fc.constant([
      { key: 'a', label: 'A' },
      { key: 'b', label: 'B', maxChars: 20 },
    ]),
    rows: fc.array(fc.record({ a: text, b: text }), { maxLength: 30 }),
    ranks,
    limit,
  }),
  fc.record({
    type: fc.constant('list' as const),
    items: fc.array(fc.record({ text, details: texts }), { maxLength: 30 }),
    ranks,
    limit,
  }),
  fc.record({
    type: fc.constant('text' as const),
    text,
    keep: fc.constantFrom('head', 'tail', 'head_tail', undefined),
  }),
  fc.record({
    type: fc.constant('json' as const),
    value: fc.oneof(fc.jsonValue(), texts, fc.dictionary(text, text)),
  }),
);
const anyReport: fc.Arbitrary<Report> = fc.record({
  kind: fc.constant('test'),
  metrics: fc.constant({}),
  title: text,
  summary: texts,
  warnings: texts,
  findings: fc.array(
    fc.record({ rule: text, severity: fc.constant('info' as const), title: text, evidence: texts }),
    { maxLength: 3 },
  ),
  sections: fc.array(section, { maxLength: 4 }),
});
const anyBudget = fc.record({
  lines: fc.integer({ min: MIN_BUDGET.lines, max: 150 }),
  bytes: fc.integer({ min: MIN_BUDGET.bytes, max: 9000 }),
  tokens: fc.integer({ min: MIN_BUDGET.tokens, max: 5000 }),
});

/** Splits Markdown as a parser would. Throws if a fence is left open. */
function readMarkdown(markdown: string): { outside: string[]; json: string[] } {
  const read = { outside: [] as string[], json: [] as string[] };
  let open: RegExpExecArray | null = null;
  for (const line of markdown.split('\n')) {
    if (!open) {
      open = /^ *(`{3,}|~{3,})(.*)/.exec(line);
      if (!open) read.outside.push(line);
    } else if (new RegExp(`^ *${open[1]}+\\s*$`).test(line)) open = null;
    else if (open[2] === 'json') read.json.push(line);
  }
  if (open) throw new Error('A fence was left open.');
  return read;
}

function expectToFit(reply: string, budget: Budget): void {
  expect(reply.split('\n').length).toBeLessThanOrEqual(budget.lines);
  expect(Buffer.byteLength(reply)).toBeLessThanOrEqual(budget.bytes);
  expect(estimateTokens(reply)).toBeLessThanOrEqual(budget.tokens);
  expect(Buffer.from(reply).toString()).toBe(reply);
}

function expectTrueCounts(reply: string, report: Report): void {
  const full = new Layout(report).fullText();
  if (reply === full) return;
  const replyLines = reply.split('\n');
  const [shown, total, shortened = 0] =
    replyLines
      .pop()
      ?.match(/\d[\d,]*/g)
      ?.map((n) => Number(n.replaceAll(',', ''))) ?? [];
  if (replyLines.at(-1) === '') replyLines.pop();
  const content = replyLines.filter((line) => !/^(… showing \d|… [\d,]+ lines? omitted|Shape: )/.test(line));
  const known = new Set(full.split('\n'));
  expect([shown, total]).toEqual([content.length, full.split('\n').length]);
  expect(content.filter((line) => !known.has(line)).length).toBeLessThanOrEqual(shortened);
  expect(total - shown + shortened).toBeGreaterThan(0);
}

function expectSoundMarkdown(reply: string, report: Report): void {
  const { outside, json } = readMarkdown(reply);
  const titled = report.sections?.filter((each) => each.title).length ?? 0;
  expect(outside.filter((line) => /^[\s-]*#{1,6}\s/.test(line)).length).toBeLessThanOrEqual(2 + titled);
  for (const row of outside.filter((line) => line.startsWith('|')))
    expect(row.replace(/\\./g, '').split('|')).toHaveLength(4);
  expect(reply.replace(/[\n\t]/g, '')).not.toMatch(/\p{Cc}/u);
  for (const line of json) JSON.parse(line);
}

it("for any report and budget: the reply fits, counts are true, a page's text stays text, cut JSON parses", () => {
  fc.assert(
    fc.property(anyReport, anyBudget, (report, budget) => {
      const reply = renderReport(report, budget);
      expectToFit(reply, budget);
      expectTrueCounts(reply, report);
      expectSoundMarkdown(reply, report);
    }),
    { seed: 7, numRuns: Number(process.env.PEN_RUNS ?? 100) },
  );
});

it('puts the verdict first under the title, and prints units, places and calls', () => {
  const report: Report = {
    ...reportOf({
      type: 'table',
      title: 'Files',
      columns: [
        { key: 'url', label: 'URL', unit: 'url' },
        { key: 'size', label: 'Size', unit: 'bytes', signed: true },
      ],
      rows: [{ url: 'http://a.test/a|b.js', size: 82_400_000 }],
    }),
    verdict: 'leak',
    pageUrl: 'http://a.test/',
    captureId: 'heap-1',
    summary: ['# not a heading'],
    warnings: ['Throttled'],
    findings: [
      {
        rule: 'r',
        severity: 'critical',
        title: 'Slow',
        costMs: 1230,
        location: { url: 'http://a.test/a.js', line: 4 },
        fix: 'Defer it',
      },
    ],
    next: [{ text: 'Look closer.', tool: 'pen_open', args: { file: 'heap-1' } }],
  };
  expect(renderReport(report).split('\n')).toEqual([
    '# Title',
    'Verdict: leak',
    '- \\# not a heading',
    '- ID: heap-1',
    '⚠ Throttled',
    '',
    '## Findings',
    '1. [critical] Slow (1.23s) at /a.js:4',
    '   Fix: Defer it',
    '',
    '## Files',
    '| URL | Size |',
    '|---|---|',
    '| /a\\|b.js | +82.4 MB |',
    '',
    '## Next',
    '- Look closer: pen_open {"file":"heap-1"}',
  ]);
  expect(renderReport(report, lines(2))).toBe('Verdict: leak\nShowing 1 of 17 lines.');
});

it('leaves a reply that is exactly at each limit untouched', () => {
  const report = reportOf(
    { type: 'text', text: numbered(20).join('\n') },
    { type: 'list', items: [{ text: 'é'.repeat(900) }] },
  );
  const full = renderReport(report, UNLIMITED);
  const exact = {
    lines: full.split('\n').length,
    bytes: Buffer.byteLength(full),
    tokens: estimateTokens(full),
  };
  expect(renderReport(report, exact)).toBe(full);
  for (const key of ['lines', 'bytes', 'tokens'] as const)
    expect(renderReport(report, { ...exact, [key]: exact[key] - 1 })).toMatch(/\nShowing /);
});

it('drops the lowest-ranked rows and keeps the rest in order', () => {
  const items = numbered(5000).map((line) => ({ text: line }));
  const reply = renderReport(
    reportOf({ type: 'list', items, ranks: items.map((_, i) => (i === 3000 ? 9 : 0)) }),
    lines(7),
  );
  expect(reply).toBe(
    '# Title\n\n- line 1\n- line 2\n- line 3001\n… showing 3 of 5,000 items\nShowing 5 of 5,002 lines.',
  );
});

it('keeps a short section whole beside a long one, and a huge line from crowding out others', () => {
  const long = {
    type: 'list' as const,
    items: ['x'.repeat(2e6), ...numbered(500)].map((line) => ({ text: line })),
  };
  const reply = renderReport(reportOf(long, { type: 'list', title: 'Short', items: [{ text: 'kept' }] }));
  expect(reply).toContain('… (+1,999,700 chars)\n- line 1\n');
  expect(reply).toContain('## Short\n- kept');
  expect(reply.split('\n')).toHaveLength(100);
});

it.each([
  ['head', 'the end', ['line 1\n', 'line 4\n… 97 lines omitted'], 'the end'],
  ['tail', 'the end', ['97 lines omitted …\nline 98', 'the end'], 'line 1\n'],
  ['head_tail', 'the end', ['line 2\n… 97 lines omitted …\nline 100\nthe end'], 'line 3'],
  [undefined, 'the end', ['line 4\n'], 'the end'],
  [undefined, 'TypeError: boom', ['line 1\n', 'TypeError: boom'], 'line 3'],
  [undefined, '    at run (app.js:1:2)', ['at run'], 'line 3'],
] as const)('cuts free text with keep=%s and the ending %j', (keep, ending, present, absent) => {
  const reply = renderReport(
    reportOf({ type: 'text', keep, text: [...numbered(100), ending].join('\n') }),
    lines(10),
  );
  for (const part of present) expect(reply).toContain(part);
  expect(reply).not.toContain(absent);
});
