import { expect, test } from 'pen-devtools/playwright';

// This test fails: app/app.js has a planted leak.
test('the gallery leaves nothing behind', async ({ page }) => {
  await page.goto('/');

  await expect(async () => {
    await page.getByRole('button', { name: 'Gallery' }).click();
    await page.getByRole('button', { name: 'Close' }).click();
  }).not.toLeak({ confirm: 5 });
});
