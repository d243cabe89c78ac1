import { describe, expect, it } from 'vitest';
import type { Frame, StoredValue } from '../../model/leak/counters.ts';
import type { CodeLocation } from '../../report/location.ts';
import { findCauses } from './causes.ts';
import { censusLeaks } from './census-leaks.ts';
import type { Suspect } from './leak.ts';
import { paceOf, toFinding } from './leak-finding.ts';

const pageUrl = 'http://localhost:3000/';
const PLOTS = 'node_modules/.pnpm/plots@2.1.0/node_modules/plots/index.js';
const EFFECT = 'useEffect() callback in Sales';

const at = (url: string, line: number, functionName?: string): CodeLocation => ({
  url,
  line,
  column: 5,
  functionName,
});
/** The frame's function starts two lines above the call. */
const call = (url: string, line: number, name?: string, constructs = false): Frame => ({
  location: at(url, line, name),
  start: { line: line - 2, column: 1 },
  constructs,
});

let keys = 0;
const grew = (more: Partial<Suspect>): Suspect => ({
  ...{ kind: 'collection', key: `c${keys++}`, label: 'Set', value: 10, shape: 'growing', perRound: 1 },
  ...more,
});
const stored = (value: StoredValue, ...stack: Frame[]): Suspect => grew({ write: { value, stack } });
const PLOT = grew({ kind: 'class', label: 'Plot', teardown: 'destroy' });

function judge(suspects: Suspect[], bytesPerRound?: number) {
  const leaks = censusLeaks(suspects).map((leak) => ({ ...leak, bytesPerRound }));
  const { causes, remarks } = findCauses(leaks, { pageUrl, suspects, watchedRounds: 4 });
  const setting = { pageUrl, pace: paceOf({ rounds: [], confirmed: true }), heapBytesPerRound: 0 };
  return { findings: causes.map((cause) => toFinding(cause, setting)), remarks };
}

describe('the line to change', () => {
  const made = [call(PLOTS, 40, 'Plot', true), call('src/sales.jsx', 7, EFFECT)];

  it('is the call that made an object whose destroy is never called, however many holders it has', () => {
    const listener = grew({ kind: 'listener', event: 'resize', target: 'window', write: { stack: made } });
    const later = grew({ kind: 'interval', label: 'setInterval', stack: [call(PLOTS, 90, 'animate')] });
    const { findings } = judge([
      listener,
      later,
      stored({ name: 'Plot', teardown: 'destroy' }, ...made),
      PLOT,
    ]);
    expect(findings).toMatchObject([
      { rule: 'leak-collection', location: { url: 'src/sales.jsx', line: 7 } },
    ]);
    expect(findings[0].fix).toContain(
      'destroy() on what new Plot() gives in a clean-up function that this useEffect of Sales',
    );
    expect(findings[0].evidence?.[0]).toContain('Held inside plots 2.1.0');
  });

  it("is the library's statement if destroy is called and leaves it behind", () => {
    const [finding] = judge([stored({ name: 'function' }, ...made), { ...PLOT, tornDown: 4 }]).findings;
    expect(finding.location).toMatchObject({ url: PLOTS, line: 40 });
    expect(finding.fix).toContain("Plot's destroy() is called, but does not undo this");
  });

  it("is the library's statement if the user's call is innocent, which is still named", () => {
    const [finding] = judge([stored({ name: 'Dep' }, call(PLOTS, 9, 'track'), call('src/a.js', 3))]).findings;
    expect(finding.location).toMatchObject({ url: PLOTS, line: 9 });
    expect(finding.evidence).toContain('Your call that leads there: src/a.js:3');
  });

  it('is in the package that subscribes, not in the one whose emitter it uses', () => {
    const emitter = 'node_modules/events/index.js';
    const stack = [call(emitter, 3, 'on'), call(emitter, 8, 'once'), call(PLOTS, 20, 'install')];
    const [finding] = judge([stored({ name: 'function', isCallback: true }, ...stack)]).findings;
    expect(finding.location).toMatchObject({ url: PLOTS, line: 20 });
    expect(finding.fix).toMatch(/^plots 2\.1\.0 adds this/);
  });

  it("is the subscriber's, not the store's", () => {
    const value = { name: 'function', isCallback: true, callback: at('src/live.js', 9) };
    const [finding] = judge([
      stored(value, call('src/store.js', 3, 'keep'), call('src/live.js', 9)),
    ]).findings;
    expect(finding.location).toMatchObject({ url: 'src/live.js', line: 9 });
  });

  it('is the statement itself if it makes the callback that it stores', () => {
    const value = { name: 'function', isCallback: true, callback: at('src/store.js', 3) };
    const [finding] = judge([stored(value, call('src/store.js', 3, 'add'), call('src/live.js', 9))]).findings;
    expect(finding.location).toMatchObject({ url: 'src/store.js', line: 3 });
  });

  it("is the user's component, for style rules that a library writes", () => {
    const components = [at(PLOTS, 1, 'Styled'), at('src/meter.jsx', 4, 'Meter')];
    const write = { stack: [call(PLOTS, 70, 'insert')], components, varying: ['width'] };
    const cache = stored({ name: 'string', dataBytes: 40 }, call(PLOTS, 60, 'register'));
    const { findings, remarks } = judge([cache, grew({ kind: 'css-rules', write })]);
    expect(findings).toMatchObject([{ rule: 'leak-css-rules', location: { functionName: 'Meter' } }]);
    expect(findings[0].fix).toContain('Each new value of width');
    expect(remarks).toEqual([]);
  });

  it('is the call that made the links of a list, which no statement is seen adding to', () => {
    const stack = [call(PLOTS, 5, 'Effect', true), call(PLOTS, 50, 'watch'), call('src/prices.vue', 16)];
    const definition = at(PLOTS, 3, 'Effect');
    const [finding] = judge([
      grew({ kind: 'class', label: 'Effect', teardown: 'stop', definition, write: { stack } }),
    ]).findings;
    expect(finding.location).toMatchObject({ url: 'src/prices.vue', line: 16 });
    expect(finding.fix).toContain('stop() on what watch() gives when prices is unmounted');
  });

  it('is the call of a library that leaves a destroy function behind for each instance', () => {
    const closer = grew({ kind: 'function', label: 'destroy', definition: at(PLOTS, 80) });
    const [finding] = judge([
      stored({ name: '{id}' }, call(PLOTS, 9, 'tip'), call('src/a.js', 3)),
      closer,
    ]).findings;
    expect(finding.location).toMatchObject({ url: 'src/a.js', line: 3 });
    expect(finding.fix).toContain('Call destroy() on what tip() gives');
  });

  it('is not a second call into a package whose object was never torn down', () => {
    const closer = grew({ kind: 'function', label: 'dispose', definition: at(PLOTS, 80) });
    const later = stored({ name: '{id}' }, call(PLOTS, 9, 'show'), call('src/a.js', 3));
    const { findings } = judge([later, stored({ name: 'Plot', teardown: 'destroy' }, ...made), PLOT, closer]);
    expect(findings).toMatchObject([{ location: { url: 'src/sales.jsx', line: 7 } }]);
  });

  it('is not given where no statement was seen', () => {
    const unrelated = grew({ kind: 'function', label: 'other', definition: at('src/other.js', 2) });
    const [finding] = judge([grew({}), unrelated]).findings;
    expect(finding.location).toBeUndefined();
    expect(finding.evidence).toContain('The statement that keeps it was not seen.');
  });
});

describe('size', () => {
  const position = { name: '{left, top}', dataBytes: 60 };

  it("decides severity by a day's use", () => {
    const severityAt = (size: number) =>
      judge([stored({ name: 'Row' }, call('src/a.js', 3))], size).findings[0].severity;
    expect([84, 9999, 10_000].map(severityAt)).toEqual(['warning', 'warning', 'critical']);
  });

  it("makes a remark of a library's few bytes, and of a few bytes for each history entry", () => {
    const inLibrary = judge([stored(position, call(PLOTS, 9)), grew({ kind: 'class', plain: true })]);
    const withHistory = judge([stored(position, call('src/router.js', 9)), grew({ kind: 'history' })]);
    for (const { findings, remarks } of [inLibrary, withHistory])
      expect([findings.length, remarks.length]).toEqual([0, 1]);
  });

  it("makes none of the user's own growth, or of a library's if it is large", () => {
    expect(judge([stored(position, call('src/a.js', 9))]).findings).toHaveLength(1);
    expect(judge([stored(position, call(PLOTS, 9))], 5000).findings).toHaveLength(1);
  });

  it('makes a remark of a few plain objects that nobody was seen keeping, unless the heap grows', () => {
    const suspects = [grew({ kind: 'class', label: '{lane, action}', plain: true })];
    const causesWith = (heapGrows: boolean) =>
      findCauses([], { pageUrl, suspects, watchedRounds: 4, heapGrows }).causes;
    expect([causesWith(false).length, causesWith(true).length]).toEqual([0, 1]);
  });

  it("makes a remark of a library's few records, unless code or elements pile up with them", () => {
    const record = stored({ name: 'Entry' }, call(PLOTS, 9));
    expect(judge([record], 800).findings).toEqual([]);
    expect(judge([record], 1200).findings).toHaveLength(1);
    expect(judge([record, grew({ kind: 'detached' })], 800).findings).toHaveLength(1);
  });

  it('adds up what one statement puts into many collections', () => {
    const each = Array.from({ length: 30 }, () => stored({ name: 'function' }, call(PLOTS, 9)));
    expect(judge(each, 100).findings).toMatchObject([
      { title: expect.stringContaining('+30 Set entries'), costBytes: 3000 },
    ]);
  });

  it('puts a canvas under its holder, with its pixels', () => {
    const canvas = grew({ kind: 'canvas', bytesEach: 4e6, stack: [call('src/draw.js', 2)] });
    const { findings } = judge([canvas, stored({ name: 'Sprite' }, call('src/a.js', 3))]);
    expect(findings).toMatchObject([{ rule: 'leak-collection', costBytes: 4e6 }]);
  });
});

describe('objects whose holder was not seen', () => {
  const evidence = { pageUrl, watchedRounds: 4 };
  const record = grew({ kind: 'class', label: 'Module', definition: at(PLOTS, 11) });

  it("are a remark if they are a few of a library's own in a flat heap, and a leak in a growing one", () => {
    const among = (heapGrows: boolean) => findCauses([], { ...evidence, suspects: [record], heapGrows });
    expect(among(false)).toMatchObject({ causes: [], remarks: [{ leaks: [{ what: 'Module' }] }] });
    expect(among(true)).toMatchObject({ causes: [{ leaks: [{ what: 'Module' }] }], remarks: [] });
  });

  it("lead, if they are the user's and snapshots show only a few bytes of a library's links", () => {
    const suspects = [grew({ kind: 'function', label: 'Tip', definition: at('src/help.js', 10) })];
    const links = { kind: 'collection', what: 'Link', certain: true, definitions: [at(PLOTS, 535)] } as const;
    const placesWith = (bytesPerRound: number) =>
      findCauses([{ ...links, definitions: [...links.definitions], bytesPerRound }], {
        ...evidence,
        suspects,
        compared: true,
      }).causes.map(({ blame }) => blame.location?.url);
    expect(placesWith(33)).toEqual(['src/help.js', PLOTS]);
    expect(placesWith(200_000)).toEqual([PLOTS]);
  });
});
