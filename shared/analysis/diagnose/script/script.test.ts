import { describe, expect, test } from 'vitest';
import { sumOf } from '../../../base/collections.ts';
import type { ModuleCoverage, ScriptWeights } from '../../../model/coverage/script-weights.ts';
import { Attribution } from '../../../model/cpu/attribution.ts';
import { ProfileBuilder, ROOT } from '../../../model/cpu/thread-profile.ts';
import { codeOwnerOf } from '../../../model/owners/code-owner.ts';
import { findCalls } from '../../../model/source-maps/calls.ts';
import { findImports } from '../../../model/source-maps/imports.ts';
import { type CodeLocation, TOP_LEVEL } from '../../../report/location.ts';
import { isProblem } from '../conclude.ts';
import { diagnose } from '../diagnose.ts';
import { load, ORIGIN, request } from '../example-recording.ts';
import type { Recording } from '../recording.ts';
import { bloatFindings } from '../weight/bloat-findings.ts';
import { sourceMapNotes } from './build-notes.ts';

const BUNDLE = `${ORIGIN}/assets/index-AbCd1234.js`;
const generated = { url: BUNDLE, line: 9, column: 9 };
const own = (functionName: string, line: number): CodeLocation => ({
  url: 'src/app.js',
  functionName,
  line,
  column: 1,
  generated,
});
const lib = (name: string, functionName: string): CodeLocation => ({
  url: `node_modules/${name}/index.js`,
  functionName,
  line: 1,
  generated,
});
const LOADER = { url: '[turbopack]/runtime.ts', functionName: 'instantiateModule', line: 1, generated };
const DEV = [request('/@vite/client', 'script', 20, 25)];

/** A stack, outermost first, its time, and the line of the innermost frame that ran. */
type Stretch = [stack: CodeLocation[], ms: number, line?: number];

/** A load whose paint waits for one task. */
function running(stretches: Stretch[], more: Partial<Recording> = {}, startMs = 100): Recording {
  const builder = new ProfileBuilder();
  let atMs = startMs;
  for (const [stack, ms, line] of stretches) {
    const node = stack.reduce((parent, frame) => builder.node(parent, frame), ROOT);
    builder.sample(node, atMs, ms, builder.spot(node, line, 1));
    atMs += ms;
  }
  const profile = builder.build({ name: 'Main thread', sampled: true });
  const functions = new Attribution(profile)
    .between()
    .functions.map(({ location, selfMs }) => ({ location, ms: selfMs }));
  const ms = atMs - startMs;
  const tasks = [{ startMs, endMs: atMs, cpuMs: ms, scriptMs: ms, compileMs: 0, renderMs: 0, functions }];
  return load(atMs, { tasks, profile, ...more });
}

const first = (recording: Recording) => diagnose(recording).findings[0];
const problems = (recording: Recording) => diagnose(recording).findings.filter(isProblem);
const written = (...lines: string[]) => ({ calls: { 'src/app.js': findCalls(lines.join('\n'), 'app.js') } });

/** One bundle of packages, given as name, bytes and the share that never ran. */
function bundle(source: string, parts: [string, number, number?][], more: Partial<ScriptWeights> = {}) {
  const modules = parts.map(([name, totalBytes, unused = 1]): ModuleCoverage => {
    const { kind } = codeOwnerOf(`node_modules/${name}/index.js`);
    return { name, kind, isPackage: true, totalBytes, unusedBytes: totalBytes * unused };
  });
  const totalBytes = sumOf(modules, (module) => module.totalBytes);
  const unusedBytes = sumOf(modules, (module) => module.unusedBytes);
  const imports = findImports(source).map((found) => ({
    ...found,
    location: { url: 'src/app.js', line: found.line, generated },
  }));
  const hasCoverage = parts.some((part) => part.length > 2);
  const scripts = [{ url: BUNDLE, inline: false, totalBytes, unusedBytes, modules }];
  return { weights: { scripts, hasCoverage, imports, needs: {}, duplicates: [], versions: {}, ...more } };
}

describe('a long task', () => {
  test('names the line that starts the work, and the function of the package that does it', () => {
    const reactivity = ['set value', 'trigger', 'notify', 'notify'].map((name) =>
      lib('@vue/reactivity', name),
    );
    const finding = first(
      running([[[lib('@vue/runtime-dom', 'invoker'), own('raiseRate', 6), ...reactivity], 400]]),
    );
    expect(finding.title).toBe(
      'Long task: raiseRate (src/app.js:6) spends 400ms in notify (@vue/reactivity)',
    );
  });

  test('goes to the caller that covers it, not to the costliest of the small functions under it', () => {
    const parts = Array.from(
      { length: 37 },
      (_, index): Stretch => [[own('openReport', 1), own(`step${index}`, index + 9)], 60],
    );
    const finding = first(running([[[own('openReport', 1), own('parseBody', 5)], 71], ...parts]));
    expect([finding.title, finding.costMs]).toEqual([
      'Long task: openReport (src/app.js:1) blocks the main thread',
      2291,
    ]);
  });

  test('with no such caller is said to be spread', () => {
    const parts = Array.from({ length: 37 }, (_, index): Stretch => [[own(`step${index}`, index + 9)], 60]);
    const finding = first(running([[[own('parseBody', 5)], 71], ...parts]));
    expect(finding.title).toMatch(/^Long task: script spread over many functions/);
    expect(finding.location).toBeUndefined();
  });

  test("does not cost its script's download", () => {
    const requests = [
      request('/assets/index-AbCd1234.js', 'script', 20, 520, { blocking: 'head', contentBytes: 200_000 }),
    ];
    const finding = first(running([[[{ url: BUNDLE, line: 1, column: 1 }], 900]], { requests }, 520));
    expect([finding.rule, finding.costMs]).toEqual(['long-task', 900]);
    expect(finding.evidence).toContainEqual(expect.stringMatching(/^Also: Render-blocking.*\(500ms\)/));
  });

  test('of loading modules goes to the package and its import, not to the loader', () => {
    const stack = [
      LOADER,
      own(TOP_LEVEL, 1),
      LOADER,
      lib('heavy', TOP_LEVEL),
      LOADER,
      lib('inner', TOP_LEVEL),
    ];
    const finding = first(
      running([[stack, 300]], bundle("\nimport heavy from 'heavy';", [['heavy', 90_000]])),
    );
    expect(finding).toMatchObject({
      title: 'Long task: evaluating heavy blocks the main thread',
      location: { url: 'src/app.js', line: 2 },
    });
  });

  test("of the framework's own start is no warning", () => {
    expect(problems(running([[[LOADER, lib('react-dom', TOP_LEVEL)], 700]]))).toEqual([]);
  });

  test('of mounting the app is judged as its start, though a line of the user asks for it', () => {
    const mount = [own(TOP_LEVEL, 1), lib('vue', 'mount')];
    const setUp = ['Button', 'Card', 'Menu'].map((name): Stretch => [[...mount, lib('kit', name)], 90]);
    expect(problems(running([[mount, 30], ...setUp]))).toEqual([]);
    expect(problems(running([[mount, 900]], { requests: DEV }))).toEqual([]);
  });

  test('tells no more time than it costs, when the same function also runs in tasks that nobody felt', () => {
    const recording = running([[[own('draw', 1)], 340]]);
    const [task] = recording.tasks;
    const tasks = [
      { ...task, endMs: 400 },
      { ...task, startMs: 400 },
    ];
    const finding = first({ ...recording, tasks, paint: { atMs: 400 } });
    expect([finding.costMs, finding.evidence?.[0]]).toEqual([300, '300ms under it.']);
  });

  test('in minified code says how to get a source map', () => {
    const recording = running([[[{ url: BUNDLE, functionName: 'E5', line: 9, column: 42_073 }], 300]]);
    expect(sourceMapNotes(recording, diagnose(recording).findings)).toEqual([
      expect.stringContaining('build.sourcemap: true'),
    ]);
  });
});

describe('advice', () => {
  const fixFor = (stretches: Stretch[], ...lines: string[]) =>
    first(running(stretches, written(...lines))).fix;

  test('on a search holds only inside a loop, also in the loop of a caller', () => {
    const has = ['function has(id) {', '  return ids.includes(id);', '}'];
    const stretches: Stretch[] = [[[own('check', 4), own('has', 1)], 300, 2]];
    expect(fixFor(stretches, ...has, 'function check() { for (const id of all) has(id); }')).toMatch(
      /Map or Set/,
    );
    expect(fixFor(stretches, ...has, 'function check() { has(1); }')).not.toMatch(/Map or Set/);
  });

  test('follows the line that ran, not any line of the function', () => {
    const source = ['function open() {', '  const rows = JSON.parse(text);', '  rows.sort();', '}'];
    expect(fixFor([[[own('open', 1)], 300, 2]], ...source)).toMatch(/^Parse it once/);
    expect(fixFor([[[own('open', 1)], 300, 3]], ...source)).toMatch(/^Sort once/);
  });

  test('on regular expressions and garbage comes from the samples', () => {
    expect(fixFor([[[own('check', 1), { url: '', functionName: 'RegExp: (a+)+$' }], 300]])).toMatch(
      /backtracking/,
    );
    expect(
      fixFor([
        [[own('copy', 1)], 200],
        [[{ url: '', functionName: '(garbage collector)' }], 150],
      ]),
    ).toMatch(/^Allocate less/);
  });
});

describe('in a development build', () => {
  const render = [lib('react-dom', 'performWorkOnRoot'), lib('react-dom', 'renderWithHooks')];

  test('starting the framework and its libraries is no warning', () => {
    const stretches: Stretch[] = [
      [[lib('kit', TOP_LEVEL)], 600],
      [render, 100],
      ...['Button', 'Card', 'Menu'].map((name): Stretch => [[...render, lib('kit', name)], 200]),
    ];
    expect(problems(running(stretches))).toHaveLength(1);
    expect(problems(running(stretches, { requests: DEV }))).toEqual([]);
  });

  test("one package's costly function is still found", () => {
    const stretches: Stretch[] = [
      [render, 50],
      [[...render, lib('markdown', 'tokenize')], 600],
    ];
    expect(problems(running(stretches, { requests: DEV }))).toMatchObject([
      { title: expect.stringContaining('tokenize (markdown)') },
    ]);
  });

  test("the user's function is found under the framework's own checks", () => {
    const stretches: Stretch[] = [
      [[lib('react-dom', 'logComponentRender')], 900],
      [[...render, own('Report', 3)], 400],
    ];
    expect(first(running(stretches, { requests: DEV }))).toMatchObject({
      severity: 'warning',
      location: { functionName: 'Report' },
    });
  });

  test('a large package is a warning only if its import defeats tree shaking', () => {
    const findings = (source: string) =>
      problems(load(100, { requests: DEV, ...bundle(source, [['icons', 9_000_000]]) }));
    expect(findings("import { Home } from 'icons';")).toEqual([]);
    expect(findings("import * as Icons from 'icons';\nIcons[name];")).toMatchObject([
      { fix: expect.stringMatching(/by name/), location: { line: 1 } },
    ]);
  });
});

describe('weight', () => {
  const check = (...args: Parameters<typeof bundle>) => bloatFindings(load(100, bundle(...args)));

  test('a package that runs in full still outranks the unused half of a smaller one', () => {
    const [finding] = check("import { a } from 'kit';\nimport hljs from 'highlight.js';", [
      ['kit', 200_000, 0.5],
      ['highlight.js', 968_000, 0.02],
    ]);
    expect(finding).toMatchObject({
      severity: 'warning',
      location: { line: 2 },
      fix: expect.stringContaining('highlight.js/lib/core'),
    });
    expect(finding.title).toContain('highlight.js is 968.0 kB');
  });

  test('the framework is never the thing to defer', () => {
    expect(
      check("import 'next';", [
        ['react-dom', 600_000, 0.7],
        ['next', 600_000, 0.7],
      ]),
    ).toEqual([]);
  });

  test('a package carries the dependencies that only it needs', () => {
    const needs = { charts: ['scales', 'shared'], scales: ['colors'], forms: ['shared'] };
    const parts: [string, number][] = [
      ['charts', 100_000],
      ['scales', 400_000],
      ['colors', 500_000],
      ['shared', 70_000],
    ];
    const [finding] = check("import { Bar } from 'charts';\nimport { Form } from 'forms';", parts, { needs });
    expect(finding.title).toContain('charts is 1.0 MB');
  });
});

test("a third party's uncaught error is a remark, and the page's own a warning", () => {
  const severity = (url: string) =>
    first(load(100, { errors: [{ text: 'Uncaught', count: 1, uncaught: true, location: { url, line: 1 } }] }))
      .severity;
  expect([severity('https://www.googletagmanager.com/gtm.js'), severity(BUNDLE)]).toEqual([
    'info',
    'warning',
  ]);
});

test("a framework's work that is not rendering is not called that", () => {
  const stack = [lib('@vue/runtime-core', 'flushJobs'), lib('@vue/reactivity', 'traverse')];
  const { title, fix } = first(running([[stack, 900]]));
  expect(title).toContain('deep watcher');
  expect(fix).toContain('Watch a getter');
});
