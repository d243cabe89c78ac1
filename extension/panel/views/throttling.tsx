import { Button } from '../controls/button.tsx';
import { Select } from '../controls/fields.tsx';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';

const CPU_RATES = [2, 4, 6, 20];
const NETWORKS: Record<string, string> = {
  wifi: 'Wi-Fi',
  '4g': '4G',
  '3g': '3G',
  'slow-3g': 'Slow 3G',
  offline: 'Offline',
};
const NONE = 'none';

/** Shows what PEN has in force on the tab, whoever set it. DevTools' own throttling is separate, and unseen. */
export function Throttling() {
  const { page, tools, attempt } = usePanel();
  const { cpuThrottling = 1, network, device } = useStore(page.info)?.emulation ?? {};
  const emulate = (args: Record<string, unknown>): void => attempt(tools.run('pen_emulate', args));
  const rates = [...new Set([1, ...CPU_RATES, cpuThrottling])].sort((a, b) => a - b);
  const networks = [...new Set([...Object.keys(NETWORKS), network?.name ?? []].flat())];
  return (
    <>
      {device && (
        <span class="in-force">
          <Button
            icon="close"
            title="End the device emulation and all throttling"
            onClick={() => emulate({ device: 'reset' })}
          >
            {device.name}
          </Button>
        </span>
      )}
      <span class={cpuThrottling > 1 ? 'in-force' : ''}>
        <Select
          bare
          label="CPU throttling"
          value={String(cpuThrottling)}
          options={rates.map((rate) => ({
            value: String(rate),
            label: rate > 1 ? `CPU: ${rate}× slower` : 'CPU: full speed',
          }))}
          onChange={(rate) => emulate({ cpuThrottling: Number(rate) })}
        />
      </span>
      <span class={network ? 'in-force' : ''}>
        <Select
          bare
          label="Network throttling"
          value={network?.name ?? NONE}
          options={[
            { value: NONE, label: 'Network: full speed' },
            ...networks.map((name) => ({ value: name, label: `Network: ${NETWORKS[name] ?? name}` })),
          ]}
          onChange={(networkThrottling) => emulate({ networkThrottling })}
        />
      </span>
    </>
  );
}
