export function findTestBrowser(): string {
  return process.env.PEN_BROWSER ?? '/usr/bin/chromium';
}
