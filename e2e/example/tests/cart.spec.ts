import { expect, test } from 'pen-devtools/playwright';

test('the cart is quick and leaves nothing behind', async ({ page, pen }) => {
  await page.goto('/');
  const openAndClose = async () => {
    await page.getByRole('button', { name: 'Cart' }).click();
    await page.getByRole('button', { name: 'Close' }).click();
  };

  // The recording is attached to the test's report, and opens in DevTools.
  await pen.trace(openAndClose);

  await expect(page).toMeetBudget({ lcpMs: 4000, cls: 0.1, inpMs: 2000, requests: 5 });
  await expect(openAndClose).not.toLeak();
});
