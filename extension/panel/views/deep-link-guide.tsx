import type { ComponentChildren } from 'preact';
import browser from 'webextension-polyfill';
import { Button, IconButton } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import type { LinkState } from '../state/deep-link.ts';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { SetupCommand } from './agent-controls.tsx';

const SWITCH = 'chrome://inspect/#remote-debugging';

/** The step that the last attempt got to. */
const STEP_OF: Partial<Record<LinkState, number>> = {
  'no bridge': 1,
  'other release': 1,
  'switched off': 2,
  prompting: 3,
  refused: 3,
};

const STATUS: Record<LinkState, string> = {
  closed: '',
  open: '',
  starting: 'Connecting…',
  'no bridge': 'No bridge answered.',
  'other release': 'The bridge is of another release.',
  'switched off': 'Remote debugging is off.',
  prompting: 'The browser is asking now, in its own window.',
  refused: 'You pressed Cancel in the browser.',
  failed: 'The link failed.',
};

export function DeepLinkButton() {
  const { deepLink } = usePanel();
  const { state, showsGuide } = useStore(deepLink);
  return (
    <Button
      title={
        state === 'open'
          ? 'The deep link is open'
          : 'Open the deep link, for heap sizes, coverage and Lighthouse'
      }
      onClick={() => (showsGuide ? deepLink.closeGuide() : deepLink.patch({ showsGuide: true }))}
    >
      <span class={`dot ${state === 'open' ? 'good' : 'subtle'}`} /> Deep link
    </Button>
  );
}

function GuideStep(props: { number: number; current: number; title: string; children: ComponentChildren }) {
  const { number, current, title, children } = props;
  const isDone = number < current;
  return (
    <li aria-current={number === current ? 'step' : undefined}>
      <span class={`step-mark ${isDone ? 'good' : ''}`}>{isDone ? <Icon name="check" /> : number}</span>
      <div>
        <strong>{title}</strong>
        {isDone ? <span class="unseen"> (done)</span> : children}
      </div>
    </li>
  );
}

function Steps() {
  const { deepLink, link, attempt } = usePanel();
  const { state, detail } = useStore(deepLink);
  const control = useStore(link.control);
  const current = STEP_OF[state] ?? (control?.bridge.state === 'connected' ? 2 : 1);
  return (
    <>
      <ol>
        <GuideStep number={1} current={current} title="Install the bridge">
          <p>Run this in a terminal:</p>
          <SetupCommand />
        </GuideStep>
        <GuideStep number={2} current={current} title="Turn on remote debugging">
          <p>
            Tick the box at{' '}
            <button type="button" class="link" onClick={() => attempt(browser.tabs.create({ url: SWITCH }))}>
              {SWITCH}
            </button>
            . A program on this computer can then ask to control the browser.
          </p>
          {control?.launched && (
            <p>
              PEN launched this browser for an agent, which holds its only debugging connection. Open the page
              in your own browser instead.
            </p>
          )}
        </GuideStep>
        <GuideStep number={3} current={current} title="Connect, and press Allow">
          <p>The browser asks “Allow remote debugging?”. PEN uses the link on this tab only.</p>
        </GuideStep>
      </ol>
      <div class="actions">
        <Button
          look="primary"
          disabled={state === 'starting' || state === 'prompting'}
          onClick={() => void deepLink.connect()}
        >
          Connect
        </Button>
        <span aria-live="polite">
          {STATUS[state]} <span class="subtle">{detail}</span>
        </span>
      </div>
    </>
  );
}

/** Walks the user through opening the deep link. PEN can do none of these steps for them. */
export function DeepLinkGuide() {
  const { deepLink } = usePanel();
  const { state, showsGuide, neededFor } = useStore(deepLink);
  if (!showsGuide) return null;
  const toOpen = neededFor ? `${neededFor} needs the deep link` : 'Open the deep link';
  return (
    <section class="guide" aria-label="Deep link">
      <header>
        <h2>{state === 'open' ? 'The deep link is open' : toOpen}</h2>
        <IconButton icon="close" label="Close the guide" onClick={() => deepLink.closeGuide()} />
      </header>
      <p class="subtle">
        Chrome keeps heap snapshots, JavaScript coverage and Lighthouse from extensions, and lends them over
        remote debugging. The link closes with DevTools, or after 15 minutes without use.
      </p>
      {state === 'open' ? (
        <div>
          <Button look="outlined" onClick={() => deepLink.disconnect()}>
            Disconnect
          </Button>
        </div>
      ) : (
        <Steps />
      )}
    </section>
  );
}
