// Copied into the example project, and run there by two workers.
import { existsSync, writeFileSync } from 'node:fs';
import { expect, test } from 'pen-devtools/playwright';

test.describe.configure({ mode: 'parallel' });

for (const [own, other] of [
  ['left', 'right'],
  ['right', 'left'],
]) {
  test(`the ${own} worker sees only its own browser`, async ({ page, pen }) => {
    await page.goto(`/#${own}`);
    // Each holds the tracing lock until the other has it too.
    await pen.trace(async () => {
      writeFileSync(`${own}.tracing`, '');
      await expect.poll(() => existsSync(`${other}.tracing`), { timeout: 60_000 }).toBe(true);
    });
    const { text } = await pen.call('list_pages');
    expect(text).toContain(`#${own}`);
    expect(text).not.toContain(`#${other}`);

    if (own === 'left') {
      await expect(expect(page).toMeetBudget({ inpMs: 200 })).rejects.toThrow(/inpMs was not measured/);
      const stutter = async () => {
        for (let frame = 0; frame < 5; frame++) {
          await new Promise(requestAnimationFrame);
          document.body.style.marginLeft = `${frame}px`;
          for (const end = Date.now() + 100; Date.now() < end; );
        }
      };
      const jank = await pen.jank(() => page.evaluate(stutter));
      await expect((async () => expect(jank).toMeetBudget({ droppedFrames: 5 }))()).rejects.toThrow(
        /droppedFrames is \d+, over its budget of 5/,
      );
    } else {
      await expect(expect(page).toMeetBudget({ requests: 1 })).rejects.toThrow(
        /requests is \d, over its budget of 1[\s\S]*Page load triage/,
      );
    }
  });
}
