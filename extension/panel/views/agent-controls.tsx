import { isDevelopmentHost, parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { ControlState } from '../../../shared/protocol/extension-api.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { useCopy } from '../controls/copy.ts';
import { Switch } from '../controls/fields.tsx';
import { Notice } from '../controls/notice.tsx';
import type { ServiceWorkerLink } from '../state/service-worker-link.ts';
import { useStore } from '../state/store.ts';

/** Not through npx: PEN is not on the registry, so that would run whoever takes the name. */
const SETUP_COMMAND = 'pen init';

/** These controls are shared by the Agents view and the toolbar popup. */
export interface ControlProps {
  link: ServiceWorkerLink;
  control: ControlState;
  attempt(work: Promise<unknown>): void;
}

export function PauseSwitch({ link, control, attempt }: ControlProps) {
  return (
    <Switch
      label="Pause agents"
      title="Stop the calls that are running and refuse new ones, in every tab"
      value={control.paused}
      onChange={(paused) => attempt(link.api().then((api) => api.setPaused(paused)))}
    />
  );
}

export function DetachedNotice({ link, attempt }: Omit<ControlProps, 'control'>) {
  const tabId = useStore(link.control)?.dismissedTabs[0];
  if (tabId === undefined) return null;
  const resume = (): void => attempt(link.api().then((api) => api.resumeTab(tabId)));
  return (
    <Notice
      tone="warning"
      action={
        <Button look="outlined" onClick={resume}>
          Resume
        </Button>
      }
    >
      You cancelled the debugging bar, so PEN stays off every tab.
    </Notice>
  );
}

export function ConnectionStatus({ control: { bridge, agents, paused } }: { control: ControlState }) {
  const describe = (): [tone: string, text: string] => {
    if (bridge.state === 'missing') return ['subtle', 'No bridge installed'];
    if (bridge.state === 'mismatch') return ['bad', 'The bridge is another version'];
    const names = agents.map((agent) => agent.name).join(', ');
    if (agents.length === 0) return ['subtle', 'No agent connected'];
    return paused ? ['warning', `Paused: ${names}`] : ['good', `Connected: ${names}`];
  };
  const [tone, text] = describe();
  return (
    <p class="choice" role="status" title={text}>
      <span class={`dot ${tone}`} />
      <span class="one-line">{text}</span>
    </p>
  );
}

export function SetupCommand() {
  const { copied, copy } = useCopy(SETUP_COMMAND);
  return (
    <>
      <span class="command">
        <code>{SETUP_COMMAND}</code>
        <IconButton icon={copied ? 'check' : 'copy'} label="Copy the command" onClick={copy} />
      </span>
      <p class="subtle">
        To get <code>pen</code>, run <code>npm start</code> and then <code>npm link</code> in a clone of PEN.
      </p>
    </>
  );
}

/** Whether agents may reach the site at `url`, with the button that changes it. */
export function SiteAccess({ link, control, attempt, url }: ControlProps & { url?: string }) {
  const site = parseWebUrl(url ?? '');
  if (!site) return <p class="subtle">Agents cannot reach this page: it is not an http or https site.</p>;
  const { origin } = site;
  const local = isDevelopmentHost(site.hostname);
  const allowed = control.allowedOrigins.includes(origin);
  const change = (): void =>
    attempt(link.api().then((api) => (allowed ? api.revokeOrigin(origin) : api.allowOrigin(origin))));
  const describe = (): string => {
    if (local) return 'Open to agents, as every local development site is.';
    if (control.launched) return 'Open to agents: PEN launched this browser.';
    return allowed
      ? 'Open to agents, signed in as you.'
      : 'Closed to agents. If allowed, they use it signed in as you.';
  };
  return (
    <div class="site-access">
      <div>
        <strong>{origin}</strong>
        <p class="subtle">{describe()}</p>
      </div>
      {!local && !control.launched && (
        <Button look={allowed ? 'outlined' : 'primary'} onClick={change}>
          {allowed ? 'Stop allowing' : 'Allow this site'}
        </Button>
      )}
    </div>
  );
}
