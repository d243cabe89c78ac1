import { useState } from 'preact/hooks';
import { webUrl } from '../../../shared/model/access/policy.ts';
import { IconButton } from '../controls/button.tsx';
import { type ControlProps, SiteAccess } from './agent-controls.tsx';

export function AllowedSites(props: ControlProps & { url?: string }) {
  const { link, control, attempt } = props;
  const [typed, setTyped] = useState('');
  const allow = async (): Promise<void> => {
    await (await link.api()).allowOrigin(webUrl(typed));
    setTyped('');
  };
  return (
    <section class="block sites">
      <header>
        <h2>Allowed sites</h2>
      </header>
      <p class="subtle">
        Agents reach localhost, *.localhost, *.test, loopback addresses and the sites listed here.
      </p>
      <SiteAccess {...props} />
      <ul class="items" aria-label="Allowed sites">
        {control.allowedOrigins.map((origin) => (
          <li key={origin}>
            {origin}
            <IconButton
              icon="close"
              label={`Stop allowing ${origin}`}
              onClick={() => attempt(link.api().then((api) => api.revokeOrigin(origin)))}
            />
          </li>
        ))}
      </ul>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          attempt(allow());
        }}
      >
        <input
          aria-label="Site to allow"
          placeholder="https://staging.example.com"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button type="submit" class="button outlined" disabled={typed.trim() === ''}>
          Allow
        </button>
      </form>
    </section>
  );
}
