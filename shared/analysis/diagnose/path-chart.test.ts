import { expect, test } from 'vitest';
import { layOutPath } from '../../report/pictures/path-layout.ts';
import { diagnose } from './diagnose.ts';
import { load, request } from './example-recording.ts';
import { labelPath } from './path-chart.ts';

test('a slow first byte and a blocking stylesheet each lead to their own finding, in any order', () => {
  const recording = load(2550, {
    document: request('/', 'document', 0, 1000),
    requests: [request('/site.css', 'stylesheet', 1000, 2500, { blocking: 'head' })],
  });
  const { findings, paintPath } = diagnose(recording);
  for (const ordered of [findings, findings.toReversed()]) {
    const pieces = layOutPath(labelPath(recording, paintPath), ordered);
    expect(
      pieces.map(({ label, durationMs, finding = -1 }) => [label, durationMs, ordered[finding]?.rule]),
    ).toEqual([
      ['First byte', 1000, 'slow-server'],
      ['/site.css', 1500, 'render-blocking'],
      ['Other', 50, undefined],
    ]);
  }
});
