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
    } else {
      await expect(expect(page).toMeetBudget({ requests: 1 })).rejects.toThrow(
        /requests is \d, over its budget of 1[\s\S]*Page load triage/,
      );
    }
  });
}
