import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { startTlsSite } from '../harness/tls-site.ts';
import { test, workOn } from '../harness/workday.ts';

const click = (selector: string) => ({ action: 'click', selector });

test("the browser's certificate warning is explained, and strands no tab", async ({ day, pen }) => {
  const tls = await startTlsSite('<title>Secure</title>');
  const url = `https://localhost:${tls.port}/`;
  const targetId = await workOn(day, pen);
  const meetWarning = async (args: Record<string, unknown>) => {
    expectError(await pen.call('pen_navigate', args), /does not trust[\s\S]*Advanced, then Proceed/);
    await expect.poll(async () => (await pen.call('pen_page_content')).text).toContain("browser's warning");
  };
  await meetWarning({ url });
  await meetWarning({ action: 'reload' });
  expect(await pen.text('pen_navigate', { url: day.site.url })).toContain('"Home"');
  await meetWarning({ url });
  expect(await pen.text('pen_navigate', { action: 'back' })).toContain('"Home"');
  expect(await pen.text('pen_list_pages')).toMatch(new RegExp(`${targetId}.*selected`));
  tls.close();
  expectError(await pen.call('pen_navigate', { url }), /ERR_CONNECTION_REFUSED/);
  expect(await pen.text('pen_page_content')).toContain(
    "did not load: the tab shows the browser's error page",
  );
});

test('a step that opens a tab names it, and its dialogs can be answered', async ({ day, pen }) => {
  const { routes, port } = day.site;
  routes['/opener'] = `<a id="tab" href="/help" target="_blank">Help</a>
    <button id="popup" onclick="window.open('/consent', '', 'width=300,height=300')">Sign in</button>
    <a id="bank" href="http://bank.example:${port}/help" target="_blank">Bank</a>
    <button id="blank" onclick="window.open().document.write('<title>Receipt</title>')">Print</button><output></output>`;
  routes['/help'] = '<title>Help</title>';
  routes['/consent'] = {
    body: `<script>opener.document.querySelector('output').append('answer ' + prompt('Who?'))</script>`,
    delayMs: 300,
  };
  await workOn(day, pen, '/opener');
  const interact = (...steps: object[]) => pen.text('pen_interact', { steps });
  const opened = await interact(click('#tab'));
  expect(opened).toMatch(/Opened a new tab at \S+\/help \(target ID \w+\)/);
  expect(await interact(click('#popup'))).toContain('A dialog is open in the new tab (prompt: "Who?")');
  await interact({ action: 'dialog', text: 'Ada' }, { action: 'wait', text: 'answer Ada' });
  await interact(click('#popup'), { action: 'dialog', text: 'Bo' }, { action: 'wait', text: 'answer Bo' });
  expect(await interact(click('#bank'))).toMatch(
    /bank\.example\S+ It has closed since, or its site is not allowed/,
  );
  expect((await day.attachedUrls()).join()).not.toContain('bank.example');
  expect(await interact(click('#blank'))).toMatch(/new tab at \S+ \(target ID/);
  const targetId = /target ID (\w+)/.exec(opened)?.[1];
  expect(await pen.text('pen_select_page', { targetId })).toContain('"Help"');
});

const FORM = '<!doctype html><title>Plain</title><img src="/none.png"><input><button>Go</button>';
const NO_TIMERS =
  'for (const name of ["setTimeout", "setInterval", "requestAnimationFrame", "requestIdleCallback"]) window[name] = () => 0';

for (const kind of ['a sandbox', 'scripts turned off', 'timers replaced'])
  test(`the tools that wait in the page answer with ${kind}`, async ({ day, pen }) => {
    const headers = kind === 'a sandbox' ? { 'content-security-policy': 'sandbox' } : undefined;
    day.site.routes['/plain'] = { body: `${FORM}<script>${NO_TIMERS}</script>`, headers };
    const targetId = await workOn(day, pen, '/plain');
    await day.user.inTarget(targetId, async (session) => {
      await session.send('Emulation.setScriptExecutionDisabled', { value: kind === 'scripts turned off' });
      const steps = [{ action: 'type', selector: 'input', text: 'a' }, click('button')];
      expect(await pen.text('pen_interact', { steps })).toContain('Done');
      expect(await pen.text('pen_accessibility_check')).toContain('image-alt');
      expect(await pen.text('pen_web_vitals', { steps })).toMatch(/LCP|FCP/);
      if (kind !== 'a sandbox') return;
      expect(await pen.text('pen_list_sources')).not.toContain('busy');
      expectError(await pen.call('pen_lighthouse'), /forbids scripts/);
    });
  });
