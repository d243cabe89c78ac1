import { render } from 'preact';
import { App } from './app.tsx';
import { Panel, PanelContext } from './state/panel.ts';
import { Store } from './state/store.ts';

const theme = new Store<'light' | 'dark'>('light');

function applyTheme(name: string): void {
  const scheme = name === 'dark' ? 'dark' : 'light';
  document.documentElement.dataset.theme = scheme;
  theme.set(scheme);
}

// The polyfill knows only Firefox's way of following the theme.
applyTheme(chrome.devtools.panels.themeName);
chrome.devtools.panels.setThemeChangeHandler(applyTheme);

render(
  <PanelContext.Provider value={new Panel(theme)}>
    <App />
  </PanelContext.Provider>,
  document.body,
);
