import { expect, test } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { startPen } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { createAccount, startUserBrowser } from '../harness/user-browser.ts';
import { missingDisplayTools, startVirtualDisplay } from '../harness/virtual-display.ts';
import { AGENT_FLAGS } from '../harness/workday.ts';

/** In a 1280 px window the Cancel button is about here; the system's font moves it a little. */
const CANCEL = { xs: [778, 740, 815], y: 115 };
/** --test-type keeps the warning about --no-sandbox from taking the bar's place. */
const WINDOW = ['--window-position=0,0', '--window-size=1280,900', '--test-type'];

test('after Cancel on the debugging bar, PEN stays detached until the user resumes', async () => {
  test.skip(missingDisplayTools().length > 0, `needs ${missingDisplayTools().join(' and ')}`);
  const [display, site] = await Promise.all([startVirtualDisplay(), startSite({ '/': '<h1>Home</h1>' })]);
  const account = createAccount();
  const user = await startUserBrowser(account, {
    headless: false,
    env: { DISPLAY: display.name },
    flags: WINDOW,
  });
  const pen = await startPen(AGENT_FLAGS, { home: account.home });
  try {
    const targetId = await user.open(site.url);
    const attached = async () =>
      (await user.cdp.send('Target.getTargetInfo', { targetId })).targetInfo.attached;
    await pen.text('pen_select_page', { targetId });
    await pen.text('pen_emulate', { device: '500x400' });
    const recording = pen.call('pen_capture_trace', { duration: 30 });
    await expect.poll(() => pen.text('pen_status')).toContain('pen_capture_trace (');
    await expect
      .poll(() => {
        for (const x of CANCEL.xs) display.xdotool('mousemove', x, CANCEL.y, 'click', 1);
        return attached();
      })
      .toBe(false);
    expectError(await recording, /pressed Cancel/);

    await user.cdp.send('Target.closeTarget', { targetId: (await user.workerTargetId()) ?? '' });
    await expect.poll(async () => (await pen.call('pen_page_content')).text).toContain('pressed Cancel');
    expectError(await pen.call('pen_navigate', { action: 'new', url: site.url }), /pressed Cancel/);
    expect(await attached()).toBe(false);
    expect(await user.evaluate(targetId, 'innerWidth')).not.toBe(500);

    const popup = await user.open(`chrome-extension://${user.extensionId}/extension/popup/popup.html`);
    const resume = `[...document.querySelectorAll('button')].find((button) => button.textContent === 'Resume')`;
    await expect.poll(() => user.evaluate(popup, `Boolean(${resume})`)).toBe(true);
    await user.evaluate(popup, `${resume}.click()`);
    await expect.poll(async () => (await pen.call('pen_page_content')).text).toContain('heading "Home"');
    expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
  } finally {
    await Promise.all([pen.close(), user.close(), site.close()]);
    await display.close();
    account.remove();
  }
});
