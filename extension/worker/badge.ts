import browser from 'webextension-polyfill';
import { coalesce } from '../../shared/base/waiting.ts';
import type { ControlState } from '../../shared/protocol/extension-api.ts';
import type { Services } from './services.ts';

/** Most calls take a few milliseconds, too short to be seen. */
const LINGER_MS = 2000;
/** Redrawing the icon costs the browser more than a call does. */
const UPDATE_DELAY_MS = 250;

function badgeOf({ paused, feed, agents }: ControlState, now: number) {
  if (paused) return { text: 'off', color: '#8f4e06', title: 'PEN: agents are paused' };
  const recent = feed.filter((call) => call.startedAt + (call.durationMs ?? Infinity) > now - LINGER_MS);
  const latest = recent.at(-1);
  if (latest)
    return {
      text: String(recent.length),
      color: '#146c2e',
      title: `PEN: ${latest.client} calls ${latest.tool}`,
    };
  const title = agents.length > 0 ? `PEN: connected to ${agents.map(({ name }) => name).join(', ')}` : 'PEN';
  return { text: '', color: '#146c2e', title };
}

/** Shows on the toolbar icon how many calls agents are making, or that they are paused. */
export function showBadge(services: Services): void {
  let shown = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    const { text, color, title } = badgeOf(services.controlState(), Date.now());
    clearTimeout(timer);
    if (Number(text) > 0) timer = setTimeout(update, LINGER_MS / 4);
    if (shown === text + title) return;
    shown = text + title;
    void browser.action.setBadgeText({ text });
    void browser.action.setBadgeBackgroundColor({ color });
    void browser.action.setTitle({ title });
  };
  services.changed.add(coalesce(UPDATE_DELAY_MS, update));
}
