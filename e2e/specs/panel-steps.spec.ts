import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, test } from '@playwright/test';
import { seriousViolations } from '../harness/axe.ts';
import { findTestBrowser } from '../harness/browser-path.ts';
import { runNode } from '../harness/cli.ts';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import { ROOT } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const RECORDED = { timeout: 40_000 };
const TYPED = `it's "\${1}" \\`;
const PASSWORD = 'hunter2';

const form = (frameUrl: string): string => `<!doctype html><body style="height: 3000px">
<input id=":r1:" name="query"> <select aria-label="Size"><option>S<option>M</select>
<input type="password" id="word"> <button id="show" onclick="word.type = 'text'">Show</button>
<ul id="list"><li><button class="css-1x2y3z">Item 1</button><li><button class="css-1x2y3z" onclick="confirm('Sure?') && did.push('B')"><b>Buy</b></button></ul>
<my-box><template shadowrootmode="open"><button class="inner" onclick="did.push('shadow')">Inner</button></template></my-box>
<iframe title="Pay" src="${frameUrl}" height="50"></iframe>
<button data-testid="send">Send</button>
<script>
window.did = [];
addEventListener('message', ({ data }) => did.push(data));
document.querySelector('input').addEventListener('keydown', ({ key }) => key === 'Enter' && did.push(key));
document.querySelector('[data-testid]').onclick = function sendSlowly() {
  for (const end = performance.now() + 400; performance.now() < end; );
  const values = ['input', 'select'].map((name) => document.querySelector(name).value);
  fetch('/sent?' + new URLSearchParams({ state: [...values, ...did].join() }));
};
</script>`;

/** What the form holds at Send, once every step has had its effect. */
const SENT = [TYPED, 'M', 'Enter', 'B', 'shadow', 'frame'].join();

// The next two tests use the steps that the first records.
test.describe.configure({ mode: 'serial' });

let site: Site;
let session: DevToolsSession;
const sent: (string | null)[] = [];

test.beforeAll(async () => {
  site = await startSite({
    '/frame': `<button id="pay" onclick="parent.postMessage('frame', '*')">Pay</button>`,
    '/sent': (request, response) => {
      sent.push(new URL(request.url ?? '', site.url).searchParams.get('state'));
      response.end();
    },
  });
  site.routes['/'] = form(`http://127.0.0.1:${site.port}/frame`);
  session = await openDevTools(site.url);
});

test.afterAll(async () => {
  await session?.close();
  await site?.close();
});

const view = (): Locator => session.panel.getByRole('tabpanel');
const steps = (): Locator => view().getByRole('region', { name: 'Recorded steps' }).getByRole('listitem');

test('what the user does becomes steps with stable selectors, and without the password', async () => {
  const { page } = session;
  await session.show('Steps');
  await session.button('Record').click();
  await expect(view().getByText('Recording. Use the page')).toBeVisible();
  await page.reload();
  await page.locator('[name=query]').pressSequentially(TYPED);
  await page.keyboard.press('Enter');
  await page.locator('select').press('ArrowDown');
  await page.click('#show');
  await page.locator('#word').pressSequentially(PASSWORD);
  await page.getByText('Item 1').click();
  page.once('dialog', (dialog) => dialog.accept());
  await page.click('b');
  await page.click('.inner');
  await page.frameLocator('iframe').locator('#pay').click();
  await page.getByTestId('send').click();
  await page.mouse.wheel(0, 100);
  await page.mouse.wheel(0, 200);
  await expect(steps().last()).toContainText('300 px down');
  await session.button('Stop').click();
  await expect(steps().first()).toContainText('reload');
  await session.button('Delete step 1').click();

  await expect(steps()).toHaveText([
    `1typeinput[name="query"] “${TYPED}”`,
    '2pressinput[name="query"] Enter',
    '3selectselect[aria-label="Size"] “M”',
    '4click#show',
    '5type#word (not recorded)',
    '6click#list > li:nth-of-type(1) > button',
    '7clicktext/Buy',
    '8dialog accept',
    '9clickmy-box >>> button.inner',
    '10clickiframe[title="Pay"] >>> #pay',
    '11click[data-testid="send"]',
    '12scroll 300 px down',
  ]);
  expect(sent.splice(0)).toEqual([SENT]);
  expect(await seriousViolations(session.panel)).toEqual([]);
  const call = await session.copyWith("Copy as agent's call");
  expect(JSON.parse(/^pen_workflow (.*)/.exec(call)?.[1] ?? '').steps).toHaveLength(11);
  expect(call).not.toContain(PASSWORD);
});

test('a diagnosis repeats the steps, and names the slow handler', async () => {
  // Playwright dismisses a dialog that nothing listens for.
  session.page.on('dialog', () => {});
  await session.button('Run').click();
  await expect(view().getByRole('article').or(view().getByRole('alert')).first()).toBeVisible(RECORDED);
  await expect(view()).toContainText('sendSlowly');
  expect(sent.splice(0)).toEqual([SENT]);
});

test('the copied Playwright test repeats the steps, and fails its budget on the slow handler', async () => {
  const project = join(session.home, 'project');
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(project, 'node_modules/pen-devtools'), 'junction');
  writeFileSync(join(project, 'package.json'), '{"type": "module"}');
  writeFileSync(join(project, 'recorded.spec.ts'), await session.copyWith('Copy as Playwright test'));
  const { code, stdout, stderr } = await runNode(
    [join(ROOT, 'node_modules/@playwright/test/cli.js'), 'test'],
    {
      cwd: project,
      env: { PEN_BROWSER: findTestBrowser() },
    },
  );
  expect(stdout, stderr).toMatch(/inpMs is .*over its budget of 200[\s\S]*sendSlowly/);
  expect(code).toBe(1);
  expect(sent.splice(0)).toEqual([SENT]);
});

test('gestures, rich text and the address bar are recorded, and a link only as its click', async () => {
  const { page } = session;
  site.routes['/board'] = `<!doctype html><p id="card" draggable="true">Card</p>
    <p id="done" ondragover="return false" ondrop="return false">Done</p><p id="note" contenteditable>.</p>
    <div id="feed" style="height: 80px; overflow: auto"><p style="height: 900px"></div><a href="/frame">Next</a>`;
  await session.show('Steps');
  await session.button('Record').click();
  await expect(view().getByText('Recording. Use the page')).toBeVisible();
  await page.goto(`${site.url}/board`);
  await page.dragAndDrop('#card', '#done');
  await page.dblclick('#done');
  await page.keyboard.press('Control+k');
  await page.locator('#note').pressSequentially('hi');
  await page.hover('#feed');
  await page.mouse.wheel(0, 50);
  await expect(steps().last()).toContainText('50 px down');
  await page.click('a');
  await page.locator('#pay').waitFor();
  await page.goBack({ waitUntil: 'commit' });
  await expect(steps()).toHaveText([
    `1goto ${site.url}/board`,
    '2drag#card to #done',
    '3dblclick#done',
    '4press Control+k',
    '5type#note “hi.”',
    '6scroll#feed 50 px down',
    '7clicka[href="/frame"]',
    '8back',
  ]);
});
