const { findBrowser } = await import(new URL('../../dist/bridge/find-browser.js', import.meta.url).href);

/** The browser that PEN itself would launch. */
export function findTestBrowser(): string {
  return findBrowser(process.env.PEN_BROWSER || undefined);
}
