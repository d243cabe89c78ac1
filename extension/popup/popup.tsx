import { useState } from 'preact/hooks';
import { type PenError, toPenError } from '../../shared/base/pen-error.ts';
import iconUrl from '../icons/pen.svg';
import { FailureNotice } from '../panel/controls/notice.tsx';
import type { ServiceWorkerLink } from '../panel/state/service-worker-link.ts';
import { useStore } from '../panel/state/store.ts';
import {
  ConnectionStatus,
  DetachedNotice,
  PauseSwitch,
  SetupCommand,
  SiteAccess,
} from '../panel/views/agent-controls.tsx';
import { clockTime } from '../panel/views/clock-time.ts';

export function Popup({ link, url }: { link: ServiceWorkerLink; url?: string }) {
  const control = useStore(link.control);
  const [failed, setFailed] = useState<PenError>();
  const failure = useStore(link.failure) ?? failed;
  const attempt = (work: Promise<unknown>): void => {
    setFailed(undefined);
    work.catch((error) => setFailed(toPenError(error)));
  };
  const last = control?.feed.at(-1);
  return (
    <main class="popup">
      <header>
        <img src={iconUrl} alt="" width={20} height={20} />
        <h1>PEN</h1>
        <span class="spacer" />
        {control && <PauseSwitch link={link} control={control} attempt={attempt} />}
      </header>
      {failure && <FailureNotice failure={failure} />}
      <DetachedNotice link={link} attempt={attempt} />
      {control && (
        <>
          <section>
            <ConnectionStatus control={control} />
            {last && (
              <p class="subtle one-line">
                {last.outcome ? 'Last call:' : 'Running:'} {last.tool} at {clockTime(last.startedAt)}
              </p>
            )}
            {control.bridge.state !== 'connected' && (
              <>
                <p class="subtle">To let a coding agent use this browser, run:</p>
                <SetupCommand />
              </>
            )}
          </section>
          <SiteAccess link={link} control={control} attempt={attempt} url={url} />
        </>
      )}
      <footer class="subtle">To diagnose this page yourself, open the PEN tab in DevTools.</footer>
    </main>
  );
}
