import { expect, test } from '@playwright/test';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { startViteApp, type ViteApp } from '../harness/vite-app.ts';

const HERO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300"><text y="40">HERO</text></svg>'.padEnd(
    5000,
  );

/** Records its own LCP and CLS. The image comes late, with no room reserved, and pushes the text down. */
const OBSERVER = `window.own = { cls: 0 };
new PerformanceObserver((list) => { own.lcp = list.getEntries().at(-1); }).observe({ type: 'largest-contentful-paint' });
new PerformanceObserver((list) => { for (const shift of list.getEntries()) own.cls += shift.value; }).observe({ type: 'layout-shift' });
new PerformanceObserver(() => setTimeout(() => {
  document.body.prepend(Object.assign(new Image(), { src: '/hero.svg', className: 'hero' }));
})).observe({ type: 'paint' });`;

/** A large shift, and after a pause that ends its session window, a small one. */
const TWO_WINDOWS = `<!doctype html><p style="height:300px">Text</p><script>window.shifts = [];
const push = (px) => document.body.prepend(Object.assign(document.createElement('div'), { style: 'height:' + px + 'px' }));
new PerformanceObserver((list) => {
  if (shifts.push(list.getEntries()[0].value) === 1) setTimeout(() => push(20), 1100);
}).observe({ type: 'layout-shift' });
new PerformanceObserver(() => setTimeout(() => push(200))).observe({ type: 'largest-contentful-paint' });</script>`;

const NEVER = `function never(){return"${'é'.repeat(10_000)}"}`;
const SKIPPED = `{console.log("${'s'.repeat(10_000)}")}`;

const USED_CSS =
  '@media (min-width:1px){p{color:red}}@font-face{font-family:x;src:url(x}.ttf)}@keyframes k{to{top:0}}p{& b{top:0}}';
const UNUSED_CSS = ['.a{content:"}"}', '.b>i{margin:0}', '.open{top:1px}'];

let app: ViteApp;
let pen: Pen;

test.beforeAll(async () => {
  app = await startViteApp('shop', {
    '/late': {
      headers: {
        'content-security-policy':
          "default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'",
      },
      body: `<!doctype html><script src="/observer.js"></script><main>${'<p>Some text'.repeat(20)}</main>`,
    },
    '/observer.js': OBSERVER,
    '/two-windows': TWO_WINDOWS,
    '/inline': `<button>Save</button><script>window.config = '${'x'.repeat(200)}';</script>\n<script>\ndocument.querySelector('button').onclick = function save() { for (const end = Date.now() + 250; Date.now() < end; ); };</script>`,
    '/hero.svg': { body: HERO, delayMs: 500 },
    '/empty': '<!doctype html><title>Empty</title>',
    '/planted': '<p>Planted<script src="/planted.js"></script>',
    '/planted.js': `debugger;${NEVER}function tick(x){if(x<0)${SKIPPED}}for(let i=0;i<77;i++)tick(i);window.keep=never`,
    '/styled': `<link rel="stylesheet" href="/styled.css"><style>h6{top:0}</style><p onclick="this.className='open'"><b>Styled</b></p><script>document.head.appendChild(document.createElement('style')).sheet.insertRule('b{top:0}')</script>`,
    '/styled.css': `${USED_CSS}${UNUSED_CSS[0]}@media print{${UNUSED_CSS[1]}}${UNUSED_CSS[2]}`,
    '/barriers': {
      headers: { 'content-security-policy': "default-src 'none'" },
      body: '<!doctype html><html lang="en"><title>Barriers</title><main><h1>Barriers</h1><img id="a"><img id="b"><form><input id="name"></form></main>',
    },
  });
  pen = await startPen([...LAUNCHED, '--allow-eval', '--project-root', app.root]);
});

test.afterAll(async () => {
  await pen.close();
  await app.close();
});

const open = (path: string): Promise<string> => pen.text('pen_navigate', { url: app.url + path });
const click = (selector: string) => ({ action: 'click', selector });

async function evaluate(expression: string): Promise<string | undefined> {
  return /<<(.*)>>/.exec(
    await pen.text('pen_evaluate', { expression: `'<' + '<' + (${expression}) + '>' + '>'` }),
  )?.[1];
}

function vital(text: string, name: string): number {
  const [, value, unit] = new RegExp(`\\| ${name} \\| ([\\d.]+)(ms|s)? `).exec(text) ?? [];
  return Number(value) * (unit === 's' ? 1000 : 1);
}

test.describe('pen_web_vitals', { tag: '@timing' }, () => {
  test("agrees with the page's own observers on a loaded page under a strict CSP", async () => {
    await open('/late');
    await expect.poll(() => evaluate('own.lcp?.url')).toContain('hero.svg');
    const text = await pen.text('pen_web_vitals');
    expect(Math.abs(vital(text, 'LCP') - Number(await evaluate('own.lcp.startTime')))).toBeLessThanOrEqual(5);
    expect(vital(text, 'CLS')).toBeCloseTo(Number(await evaluate('own.cls')), 2);
    expect(vital(text, 'CLS')).toBeGreaterThan(0.01);
    expect(vital(text, 'LCP') - vital(text, 'FCP')).toBeGreaterThan(400);
    expect(text).toMatch(/img\.hero, \/hero\.svg, TTFB .* \+ load delay .* \+ load .* \+ render delay/);
    expect(text).toContain('| INP | not measured |');
    expect(await evaluate('typeof webVitals + typeof penVitals')).toBe('undefinedundefined');
  });

  test('CLS is the worst session window of a page that shifted before it was watched', async () => {
    await open('/two-windows');
    await expect.poll(() => evaluate('shifts.length')).toBe('2');
    const cls = vital(await pen.text('pen_web_vitals'), 'CLS');
    expect(cls).toBeCloseTo(Number(await evaluate('shifts[0]')), 2);
  });

  test('names the slow handler by its original name and line, after a navigation among the steps', async () => {
    const text = await pen.text('pen_web_vitals', {
      steps: [{ action: 'goto', url: app.url }, click('#slow')],
    });
    expect(vital(text, 'INP')).toBeGreaterThanOrEqual(296);
    expect(text).toContain(`${app.at('src/checkout.ts', 'handleCheckout')}, button#slow`);
    expect(text).toContain('handleCheckout ran for');
    expect(vital(text, 'LCP')).toBeGreaterThan(0);
  });

  test('finds the line of a handler in one of several inline scripts', async () => {
    await open('/inline');
    expect(await pen.text('pen_web_vitals', { steps: [click('button')] })).toContain('at /inline:3');
  });

  test('a page that paints nothing has no LCP or CLS', async () => {
    await open('/empty');
    const text = await pen.text('pen_web_vitals', { waitMs: 0 });
    for (const name of ['LCP', 'CLS', 'FCP']) expect(text).toContain(`| ${name} | not measured |`);
  });
});

test.describe('pen_js_coverage', () => {
  test('counts the bytes of a function and a block that never ran, and the calls of one that did', async () => {
    await open('/planted');
    const byBlock = await pen.text('pen_js_coverage', { callCount: true });
    expect(byBlock).toContain('Unused: 30.0 kB of 30.1 kB');
    expect(byBlock).toContain('| tick | /planted.js:1:10036 | 77 |');
    expect(await pen.text('pen_js_coverage', { detailed: false, navigate: true })).toContain(
      'Unused: 20.0 kB of 30.1 kB',
    );
    expect(await pen.text('pen_js_coverage', { navigate: 'none' })).toContain(
      '⚠ Recording began after the load',
    );
  });

  test('attributes bytes to modules and packages, also after a change of process', async () => {
    const navigate = `http://127.0.0.1:${app.port}/`;
    const loaded = await pen.text('pen_js_coverage', { navigate });
    expect(loaded).toMatch(/\| tiny-money \(package\) \|.*\| 100\.0% \|/);
    expect(loaded).toMatch(/\| src\/export\.ts \|.*\| 100\.0% \|/);
    expect(await pen.text('pen_js_coverage', { steps: [click('#fetch')] })).toMatch(
      /\| src\/stock\.ts \|.*\| 0 B \|/,
    );
  });
});

test('pen_css_coverage counts the rules that matched nothing, and what steps bring into use', async () => {
  const row = (unused: string[]): RegExp =>
    new RegExp(`/styled.css \\| \\d+ B \\| ${unused.join('').length} B \\|.*\\| ${unused.length} of 6 \\|`);
  await open('/styled');
  const atRest = await pen.text('pen_css_coverage');
  expect(atRest).toMatch(row(UNUSED_CSS));
  expect(atRest).toMatch(/\/styled \(inline\) \|.*\| 1 of 2 \|/);
  const navigate = `http://127.0.0.1:${app.port}/styled`;
  expect(await pen.text('pen_css_coverage', { navigate, steps: [click('p')] })).toMatch(
    row(UNUSED_CSS.slice(0, 2)),
  );
});

test('pen_accessibility_check finds the planted violations, in the page or in a part', async () => {
  await open('/barriers');
  const whole = await pen.text('pen_accessibility_check');
  expect(whole).toContain('2 rules violated (2 critical)');
  expect(whole).toContain('(image-alt, 2 elements) at #a');
  const form = await pen.text('pen_accessibility_check', { selector: 'form' });
  expect(form).toContain('(label) at #name');
  expect(form).not.toContain('image-alt');
  expect(await pen.text('pen_accessibility_check', { selector: 'h1' })).toContain('No violations');
  for (const selector of ['#missing', '>>'])
    expect((await pen.call('pen_accessibility_check', { selector })).isError).toBe(true);
});

test('vitals say when the page came back from the back-forward cache', async () => {
  for (const path of ['/planted', '/empty']) await pen.text('pen_navigate', { url: app.url + path });
  await pen.text('pen_navigate', { action: 'back' });
  expect(await pen.text('pen_web_vitals')).toContain('back-forward cache');
  expect(await pen.text('pen_web_vitals', { steps: [{ action: 'reload' }] })).not.toContain('back-forward');
});
