import { render } from 'preact';
import browser from 'webextension-polyfill';
import { ServiceWorkerLink } from '../panel/state/service-worker-link.ts';
import { Popup } from './popup.tsx';

document.documentElement.dataset.theme = matchMedia('(prefers-color-scheme: dark)').matches
  ? 'dark'
  : 'light';

const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
render(<Popup link={new ServiceWorkerLink()} url={tab?.url} />, document.body);
