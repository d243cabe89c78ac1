import type { Protocol } from 'devtools-protocol';
import type { Slot } from '../../../shared/base/slots.ts';
import { describeEmulation, mergeEmulation } from '../../../shared/model/page/emulation.ts';
import type { Emulation } from '../../../shared/model/page/readings.ts';
import type { Unsubscribe } from '../../../shared/protocol/cdp.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';

interface InForce {
  emulation: Emulation;
  /** The call that last changed it. */
  setBy?: object;
  release?: Unsubscribe;
  followsSessions?: boolean;
}

export const emulationSlot: Slot<InForce> = { create: () => ({ emulation: {} }) };

const bytesPerSecond = (kbps?: number): number => (kbps ? (kbps * 1000) / 8 : -1);

async function throttle(session: TabSession, { cpuThrottling = 1, network }: Emulation): Promise<void> {
  await Promise.all([
    session.kind === 'worker' || session.send('Emulation.setCPUThrottlingRate', { rate: cpuThrottling }),
    session.send('Network.emulateNetworkConditions', {
      offline: network?.offline ?? false,
      latency: network?.latencyMs ?? 0,
      downloadThroughput: bytesPerSecond(network?.downloadKbps),
      uploadThroughput: bytesPerSecond(network?.uploadKbps),
    }),
  ]);
}

/** An overridden user agent has no client hints unless they are given. Brands and versions stay the browser's own. */
function identityOf(device: Emulation['device']): Protocol.Emulation.SetUserAgentOverrideRequest {
  const version = /Chrome\/([\d.]+)/.exec(navigator.userAgent)?.[1] ?? '';
  const userAgent = device?.userAgent?.replace('%s', version) ?? '';
  const model = device?.androidModel;
  if (!model) return { userAgent, platform: /iPhone|iPad/.exec(userAgent)?.[0] };
  const userAgentMetadata = {
    platform: 'Android',
    platformVersion: '14.0.0',
    architecture: '',
    bitness: '',
    model,
    mobile: true,
    formFactors: ['Mobile'],
  };
  return { userAgent, platform: 'Linux armv81', userAgentMetadata };
}

async function setDevice(tab: Tab, device: Emulation['device']): Promise<void> {
  await Promise.all([
    device
      ? tab.send('Emulation.setDeviceMetricsOverride', {
          width: device.width,
          height: device.height,
          deviceScaleFactor: device.scale,
          mobile: device.mobile,
        })
      : tab.send('Emulation.clearDeviceMetricsOverride'),
    tab.send('Emulation.setTouchEmulationEnabled', { enabled: device?.mobile ?? false }),
    tab.send('Emulation.setUserAgentOverride', identityOf(device)),
  ]);
}

async function apply(tab: Tab, emulation: Emulation): Promise<void> {
  const state = tab.state.get(emulationSlot);
  const before = { ...state };
  state.emulation = emulation;
  state.release = describeEmulation(emulation) ? tab.hold() : undefined;
  before.release?.();
  if (emulation.device !== before.emulation.device) await setDevice(tab, emulation.device);
  if (state.followsSessions) {
    for (const child of tab.sessions().slice(1)) throttle(child, emulation).catch(() => {});
    return throttle(tab, emulation);
  }
  state.followsSessions = true;
  await tab.eachSession((session) => throttle(session, state.emulation));
}

export async function emulate(
  scope: CallScope,
  request: { reset?: boolean; change: Emulation },
): Promise<Emulation> {
  const state = scope.tab.state.get(emulationSlot);
  state.setBy = scope;
  scope.onClientGone('emulation', () => state.setBy === scope && apply(scope.tab, {}));
  await apply(scope.tab, mergeEmulation(request.reset ? {} : state.emulation, request.change));
  return state.emulation;
}
