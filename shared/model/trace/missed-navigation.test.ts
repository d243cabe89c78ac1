import { expect, test } from 'vitest';
import { Gatherer } from './gather.ts';
import { measureLoad } from './loads.ts';
import { END_STAMP, START_STAMP } from './recording-start.ts';
import { findPage } from './traced-page.ts';

const url = 'http://localhost/next';
const event = (name, pid, ms, data = {}) => ({
  ...{ name, pid, tid: pid, ts: ms * 1000, ph: 'I', cat: 'devtools.timeline' },
  args: { frame: 'main', data: { frame: 'main', ...data } },
});

/** The second document starts at 1,400 ms in a process of its own, and paints 300 ms later. */
function loadsOf(...more) {
  const gatherer = new Gatherer();
  const frames = [{ frame: 'main', processId: 1, url: 'http://127.0.0.1/' }];
  for (const each of [
    event('TracingStartedInBrowser', 1, 1000, { frames }),
    event('TimeStamp', 1, 1010, { message: START_STAMP }),
    ...more,
    event('firstContentfulPaint', 2, 1700, { navigationId: 'second' }),
    event('TimeStamp', 2, 3000, { message: `${END_STAMP}1600 ${url}` }),
  ])
    gatherer.add(each);
  const trace = gatherer.finish();
  const page = findPage(trace, {});
  return page.navigations.map((each) => ({ ...measureLoad(trace, page, each), pid: page.hosts.at(-1).pid }));
}

test('a navigation whose start the new process did not trace is measured all the same', () => {
  expect(loadsOf()).toMatchObject([{ url, fcpMs: 300, pid: 2 }]);
});

test('one that was traced is not doubled', () => {
  const start = event('navigationStart', 2, 1399, { navigationId: 'second', documentLoaderURL: url });
  expect(loadsOf(start, event('CommitLoad', 2, 1450, { url }))).toMatchObject([{ url, fcpMs: 301 }]);
});
