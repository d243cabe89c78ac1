import { writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import vue from '@vitejs/plugin-vue';
import { runPen } from '../harness/cli.ts';
import { openDevTools } from '../harness/devtools.ts';
import { expectError } from '../harness/expect-error.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { startViteApp, type ViteApp } from '../harness/vite-app.ts';

// Every page is a minified production build with a list of 400 rows, and each test types two keys into it.
const TYPE = [{ action: 'type', selector: '#field', text: 'ab' }];

let app: ViteApp;
let pen: Pen;

test.beforeAll(async () => {
  app = await startViteApp('components', {}, [vue()]);
  pen = await startPen([...LAUNCHED, '--allow-eval', '--project-root', app.root]);
});

test.afterAll(async () => {
  await pen?.close();
  await app?.close();
});

async function open(query: string): Promise<void> {
  await pen.text('pen_navigate', { action: 'goto', url: `${app.url}/?${query}` });
  await pen.text('pen_interact', { steps: [{ action: 'click', selector: '#field' }] });
}

const firstFinding = (reply: string): string =>
  /^1\. \[(?:warning|critical)\].*(?:\n {3}.*)*/m.exec(reply)?.[0] ?? reply;

/** Renders, mounts and wasted renders. */
function countsOf(reply: string, component: string): number[] {
  const row = reply.split('\n').find((line) => line.startsWith(`| ${component} |`)) ?? '';
  return row
    .split('|')
    .slice(2, 5)
    .map((cell) => Number(cell.replaceAll(',', '')));
}

const FAULTS: [page: string, line: string, says: RegExp, counts: Record<string, number[]>][] = [
  [
    'react/Context.jsx',
    'const settings',
    /400 times per key.*`note`.*`Settings`.*useMemo/s,
    { Row: [800, 0, 800], Page: [2, 0, 0] },
  ],
  [
    'react/Callback.jsx',
    'const pick',
    /`onPick` as a new function.*useCallback/s,
    { Row: [800, 0, 800], List: [2, 0, 2] },
  ],
  ['react/Classes.jsx', 'padding: 2', /`look` as a new value with equal content/, { Row: [800, 0, 800] }],
  ['react/HighState.jsx', 'const [note', /Move `note` down.*wrap List in memo/s, { Row: [800, 0, 800] }],
  [
    'react/Store.jsx',
    'const { unit }',
    /`useShop\(\)`.*`note` changed.*selector/s,
    { Row: [800, 0, 800], Field: [2, 0, 0] },
  ],
  ['react/Keys.jsx', 'Math.random', /mounted again 400 times.*a new key/s, { Row: [800, 800, 0] }],
  ['react/Nested.jsx', 'const Row', /Declare Row outside Page/, { Row: [800, 800, 0] }],
  ['react/Work.jsx', 'const sum', /in total .*useMemo/s, { Page: [2, 0, 0] }],
  ['react/Effect.jsx', 'setMark(note', /An effect sets state.*2 times in a row/s, { Row: [1600, 0, 800] }],
  [
    'vue/Props.vue',
    ':look',
    /`look` as a new value with equal content.*computed/s,
    { Row: [800, 0, 800], Props: [2, 0, 0] },
  ],
  ['vue/Keys.vue', 'Math.random', /mounted again 400 times.*:key/s, { Row: [800, 800, 0] }],
  ['vue/Work.vue', '{{ total', /Make total\(\) a computed/, { Work: [2, 0, 0] }],
];

for (const [page, line, says, counts] of FAULTS) {
  test(`${page}: counts the planted renders, and names the line to change`, async () => {
    await open(page.replace('/', '=').replace(/\.\w+$/, ''));
    const reply = await pen.text('pen_renders', { steps: TYPE });
    const finding = firstFinding(reply);
    expect(finding).toMatch(says);
    expect(finding.split('\n')[0]).toMatch(new RegExp(`${app.at(`src/${page}`, line)}\\b`));
    for (const [component, planted] of Object.entries(counts))
      expect(countsOf(reply, component), component).toEqual(planted);
  });
}

test('slow-interaction names the shared state that every Vue row reads', async () => {
  await open('vue=Shared');
  const finding = firstFinding(await pen.text('pen_workflow', { name: 'slow-interaction', steps: TYPE }));
  expect(finding).toMatch(/SharedRow .* rendered 400 times per key and changed nothing.*`query`/s);
});

test('a healthy page gets no finding, still works, and is left as it was', { tag: '@timing' }, async () => {
  const probe = `(() => {
    const container = document.getElementById('root');
    const root = container[Object.keys(container).find((key) => key.startsWith('__reactContainer'))].stateNode;
    const accessors = Object.values(Object.getOwnPropertyDescriptors(root)).filter((each) => each.get);
    window.listen ??= EventTarget.prototype.addEventListener;
    return [accessors.length, listen === EventTarget.prototype.addEventListener, '__vue_app__' in document,
      Object.getOwnPropertySymbols(window).length, Error.stackTraceLimit, 'prepareStackTrace' in Error].join();
  })()`;
  await open('react=Healthy');
  const before = await pen.text('pen_evaluate', { expression: probe });
  const reply = await pen.text('pen_renders', { steps: TYPE });
  expect(reply).toContain('Verdict: no rendering that a user would feel');
  expect([countsOf(reply, 'Page'), countsOf(reply, 'Hint')]).toEqual([
    [2, 0, 0],
    [2, 0, 2],
  ]);
  expect(reply).not.toContain('| Row |');
  expect(await pen.text('pen_evaluate', { expression: probe })).toBe(before);
  await pen.text('pen_interact', { steps: [{ action: 'press', text: 'c' }] });
  expect(await pen.text('pen_evaluate', { expression: "field.getAttribute('value')" })).toContain('abc');
  expectError(await pen.call('pen_renders', { duration: 0 }), /duration/);
});

test('a triage blames the list that mounts too many rows, and not the size of the DOM', async () => {
  const reply = await pen.text('pen_workflow', { name: 'slow-page-triage', url: `${app.url}/?react=Rows` });
  expect(firstFinding(reply)).toMatch(/Too many rows: 6,000 of Row .* 30,000 elements/);
  expect(firstFinding(reply)).toContain(app.at('src/react/Rows.jsx', '<Row key'));
});

test('a triage explains and places a hydration mismatch', async () => {
  const reply = await pen.text('pen_workflow', {
    name: 'slow-page-triage',
    url: `${app.url}/?react=Mismatch`,
  });
  expect(reply).toContain(
    `Hydration mismatch in Greeting (${app.at('src/react/Mismatch.jsx', 'const Greeting')})`,
  );
  expect(reply).toContain('The server sent "Hello", and the browser rendered "Hello again".');
  expect(reply).not.toContain('#418');
});

test("a triage places a mismatch in Vue's production build, which names no component", async () => {
  const reply = await pen.text('pen_workflow', { name: 'slow-page-triage', url: `${app.url}/?vue=Mismatch` });
  expect(firstFinding(reply)).toContain(app.at('src/vue/Greeting.vue', '<h1>'));
  expect(reply).toContain('The server sent "Hello", and the browser rendered "Hello again".');
  expect(reply).not.toContain('contains mismatches');
});

test('every root of a page is counted', async () => {
  await open('react=Context&twice');
  const steps = [...TYPE, { action: 'type', selector: '#root ~ div #field', text: 'a' }];
  expect(countsOf(await pen.text('pen_renders', { steps }), 'Row')).toEqual([1200, 0, 1200]);
});

test('Preact gets time by component, and is told that reasons were not measured', async () => {
  await open('preact');
  const reply = await pen.text('pen_renders', { steps: TYPE });
  expect(reply.split('\n').filter((line) => line.startsWith('|'))[2]).toMatch(
    /^\| Chart \|.*src\/data\.js:6/,
  );
  expect(reply).toContain('reasons were not measured');
});

test('an experiment with steps counts renders, and a budget holds them', async () => {
  const url = `${app.url}/?react=Healthy`;
  const steps = [{ action: 'click', selector: '#field' }, ...TYPE];
  const baseline = await pen.text('pen_experiment', { url, steps, save: 'renders', runs: 3 });
  expect(baseline).toMatch(/\| Renders \| 4 \|/);
  expect(baseline).toMatch(/\| Wasted renders \| 2 \|/);

  const budget = `${app.root}/budget.json`;
  writeFileSync(budget, '{"renders": 4, "wastedRenders": 1}');
  const flags = ['--workflow', 'slow-interaction', '--steps', JSON.stringify(steps), '--budget', budget];
  const { code, stdout } = await runPen(['audit', url, ...flags], { env: { PEN_HOME: pen.home } });
  expect(stdout).toContain('renders is 4, within its budget of 4');
  expect(stdout).toContain('wastedRenders is 2, over its budget of 1');
  expect(code).toBe(1);
});

test("the panel's Components view records what a person does", async () => {
  const session = await openDevTools(`${app.url}/?react=Context`);
  try {
    const view = session.panel.getByRole('tabpanel');
    await session.page.click('#field');
    await session.show('Components');
    await session.button('Record').click();
    await expect(session.button('Stop')).toBeVisible();
    await session.page.keyboard.type('ab');
    await session.button('Stop').click();
    const row = view.getByRole('row').filter({ hasText: /^Row/ });
    await expect(row.getByRole('gridcell').nth(1)).toHaveText('800', { timeout: 60_000 });
    await expect(view).toContainText('→ Row ×400');
    const plain = await session.page.screenshot({ caret: 'hide' });
    await row.getByRole('gridcell').first().hover();
    await expect.poll(async () => plain.equals(await session.page.screenshot({ caret: 'hide' }))).toBe(false);
    await row.getByRole('button', { name: /Context\.jsx/ }).click();
    await expect.poll(session.selectedDevToolsPanel).toBe('sources');
  } finally {
    await session.close();
  }
});
