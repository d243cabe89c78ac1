import { expect, test } from 'vitest';
import type { Chart } from '../../../shared/report/charts.ts';
import type { Report } from '../../../shared/report/report.ts';
import { renderHtmlReport } from './report-page.ts';

function chartsWith(text: string): Chart[] {
  const request = {
    id: '1',
    url: text,
    method: text,
    resourceType: text,
    status: text,
    failed: false,
    renderBlocking: true,
  };
  const place = { url: text, line: 1, functionName: text };
  return [
    {
      type: 'waterfall',
      title: text,
      rows: [
        { ...request, startMs: 0, durationMs: 100, transferBytes: 900, phases: { wait: 75, download: 25 } },
        { ...request, startMs: 100, durationMs: 300, failed: true, phases: {} },
      ],
    },
    {
      type: 'flame',
      title: text,
      totalMs: 100,
      frames: [place],
      frame: [0, 0],
      depth: [0, 1],
      startMs: [0, 10],
      durationMs: [90, 40],
    },
    {
      type: 'timeline',
      title: text,
      totalMs: 500,
      markers: [{ label: text, atMs: 300 }],
      tracks: [
        {
          kind: 'task',
          label: text,
          spans: [{ label: text, startMs: 50, durationMs: 200, location: place }],
        },
      ],
    },
    {
      type: 'bars',
      title: text,
      unit: 'bytes',
      bars: [
        { label: text, value: 3000 },
        { label: text, value: -1000 },
      ],
    },
    {
      type: 'line',
      title: text,
      unit: 'bytes',
      xLabel: text,
      series: [
        {
          label: text,
          points: [
            [1, 0],
            [2, 900],
            [3, 2000],
          ],
        },
      ],
    },
    {
      type: 'intervals',
      title: text,
      arms: [text, text],
      rows: [
        {
          label: text,
          unit: 'ms',
          control: 500,
          variant: 100,
          difference: -400,
          low: -450,
          high: -350,
          outcome: 'better',
        },
      ],
    },
    {
      type: 'critical-path',
      title: text,
      segments: [
        { kind: 'document', label: 'First byte', startMs: 0, durationMs: 100 },
        { kind: 'request', label: text, startMs: 100, durationMs: 700 },
      ],
    },
    {
      type: 'filmstrip',
      title: text,
      aspectRatio: 2,
      frames: [
        {
          atMs: 800,
          jpegBase64: text,
          marks: [
            {
              kind: 'lcp',
              label: text,
              element: { label: text },
              area: { left: 0.1, top: 0.2, width: 0.3, height: 0.4 },
            },
          ],
        },
      ],
    },
    {
      type: 'treemap',
      title: text,
      tiles: [
        { label: text, owner: 'package', totalBytes: 3000, unusedBytes: 1800, location: place },
        { label: text, owner: 'user', totalBytes: 1000, unusedBytes: 0 },
      ],
    },
    { type: 'retainers', title: text, finding: 0, steps: [{ label: text, location: place }] },
  ];
}

function reportWith(text: string): Report {
  const lines = [text];
  return {
    ...{
      kind: text,
      title: text,
      verdict: text,
      pageUrl: text,
      summary: lines,
      warnings: lines,
      notes: lines,
    },
    metrics: { [text]: 1, lcpMs: 1234 },
    findings: [
      {
        rule: text,
        severity: 'critical',
        title: text,
        evidence: lines,
        url: text,
        location: { url: text, line: 7 },
        source: { firstLine: 7, lines },
        pathSegments: [1],
        element: { label: text },
        fix: text,
        next: { text },
      },
    ],
    sections: [
      { type: 'table', title: text, columns: [{ key: 'a', label: text }], rows: [{ a: text }] },
      { type: 'list', items: [{ text, details: lines }] },
      { type: 'text', text },
      { type: 'json', value: { text } },
    ],
    images: [{ mimeType: text, base64: text }],
    next: [{ tool: text, args: { text } }],
    charts: chartsWith(text),
  };
}

test("a page's text adds no element and ends no attribute, wherever it appears", () => {
  const structure = (text: string): string => renderHtmlReport(reportWith(text)).replace(/[^<"]/g, '');
  const hostile = `"'></title></style><script>alert(1)</script>`;
  expect(structure(hostile)).toBe(structure('x'.repeat(hostile.length)));
  // Every attribute is in double quotes, so no other character matters.
  expect(renderHtmlReport(reportWith('x'))).not.toMatch(/<\w[^<>]* [\w-]+='/);
});

test('every kind of chart is drawn, to scale', () => {
  const page = renderHtmlReport(reportWith('x'));
  expect(page.match(/(?<=data-chart=")[\w-]+/g)).toEqual([
    'intervals',
    'critical-path',
    'filmstrip',
    'treemap',
    'retainers',
    'waterfall',
    'flame',
    'timeline',
    'bars',
    'line',
  ]);
  expect(page).toContain('left:25.00%;width:75.00%');
  expect(page).toContain('<i class="wait" style="width:75.00%">');
  expect(page).toContain('<dd>1.23s</dd>');
});

test('pictures are to scale, and a segment of the path leads to its finding', () => {
  const page = renderHtmlReport(reportWith('x'));
  expect(page).toMatch(/data-fill="request" style="width:87.50%;"><a href="#finding-1"/);
  expect(page).toMatch(/id="finding-1".*data-chart="retainers".*<mark data-line="7"><code>x</s);
  expect(page).toContain('data-mark="lcp" style="left:10.00%;top:20.00%;width:30.00%;height:40.00%"');
  expect(page).toContain('width:75.00%;height:100.00%" title="x: 3.0 kB, 60.0% unused"');
  // On an axis to 510 ms, the interval runs from 50 to 150 ms.
  expect(page).toContain('class="interval" style="left:9.80%;width:19.61%;"');
});

test('charts without data draw no broken numbers', () => {
  const empty = JSON.parse(
    JSON.stringify(chartsWith('x'), (key, value) => (key && Array.isArray(value) ? [] : value)),
  );
  expect(renderHtmlReport({ kind: 'x', title: 'x', metrics: {}, charts: empty })).not.toMatch(
    /NaN|Infinity|undefined/,
  );
});

test('metrics get readable names and ratings, except where an experiment has its table', () => {
  const report = { kind: 'triage', title: 'x', metrics: { lcpMs: 5000, transferBytes: 1 } };
  expect(renderHtmlReport(report)).toMatch(/"critical"[^>]*><dt>LCP<.*<dt>Transfer size</);
  expect(renderHtmlReport({ ...report, kind: 'experiment' })).not.toContain('<dt>');
});
