import browser from 'webextension-polyfill';

// A Node.js or worker inspector has no tab for PEN to attach to.
if (browser.devtools.inspectedWindow.tabId) {
  const panel = await browser.devtools.panels.create(
    'PEN',
    'extension/icons/pen-32.png',
    'extension/panel/panel.html',
  );
  // A panel's document stays "visible" behind another DevTools tab; only this page is told otherwise.
  const channel = new BroadcastChannel(`panel-shown:${browser.devtools.inspectedWindow.tabId}`);
  panel.onShown.addListener(() => channel.postMessage(true));
  panel.onHidden.addListener(() => channel.postMessage(false));
}
