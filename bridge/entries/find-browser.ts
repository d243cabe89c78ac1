// For the set-up script and the tests, which use the built product only.
export { findBrowser } from '../browser/find-browser.ts';
