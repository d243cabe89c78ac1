import { expect, test } from 'vitest';
import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import { withDevToolsScriptsNamed } from './devtools-scripts.ts';
import { Gatherer } from './gather.ts';

test("DevTools' live metrics are left out like PEN's scripts, and the page's evaluated code is not", () => {
  const gatherer = new Gatherer();
  const add = (pid: number, scriptId: number, sourceText: string): void =>
    gatherer.add({
      name: 'ScriptCatchup',
      cat: 'v8',
      ph: 'X',
      ts: 1,
      pid,
      tid: 1,
      args: { data: { scriptId, sourceText } },
    });
  add(1, 5, 'window.__chromium_devtools_metrics_reporter(event)');
  add(1, 6, 'work()');
  add(2, 6, 'window.__chromium_devtools_metrics_reporter(event)');
  const nodes = [5, 6].map((scriptId) => ({ id: scriptId, callFrame: { scriptId } }));
  const named = withDevToolsScriptsNamed(gatherer.finish(), {
    pid: 1,
    tid: 1,
    nodes,
    samples: [],
    timesUs: [],
  });
  expect(named.nodes.map(({ callFrame }) => callFrame.url)).toEqual([PEN_SCRIPT_URL, undefined]);
});
