import { count } from '../../base/units.ts';
import type { Emulation } from './readings.ts';

type Device = NonNullable<Emulation['device']>;
type Network = NonNullable<Emulation['network']>;

const IOS = 'AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1';
const IPHONE = `Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) ${IOS}`;
const IPAD = `Mozilla/5.0 (iPad; CPU OS 18_5 like Mac OS X) ${IOS}`;
/** The collector puts the browser's own version in place of %s. */
const ANDROID =
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%s Mobile Safari/537.36';

const device = (name: string, width: number, height: number, scale: number, userAgent?: string): Device => ({
  name,
  width,
  height,
  scale,
  mobile: userAgent !== undefined,
  userAgent,
});

export const DEVICES: Device[] = [
  { ...device('mobile', 412, 823, 1.75, ANDROID), androidModel: 'moto g power (2022)' },
  device('tablet', 820, 1180, 2, IPAD),
  device('desktop', 1350, 940, 1),
  device('iPhone SE', 375, 667, 2, IPHONE),
  device('iPhone 14', 390, 844, 3, IPHONE),
  device('iPhone 15', 393, 852, 3, IPHONE),
  { ...device('Pixel 7', 412, 915, 2.625, ANDROID), androidModel: 'Pixel 7' },
  { ...device('Galaxy S24', 360, 780, 3, ANDROID), androidModel: 'SM-S921B' },
  device('iPad', 820, 1180, 2, IPAD),
];

const MAX_SIDE = 8000;

/** A name from DEVICES in any spelling, or a viewport such as `1280x720` or `390x844@3`. */
export function findDevice(text: string): Device | undefined {
  const key = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const size = /^(\d+)[x×](\d+)(?:@(\d(?:\.\d+)?)x?)?$/.exec(key(text));
  if (!size) return DEVICES.find(({ name }) => key(name) === key(text));
  const [width, height, scale] = [Number(size[1]), Number(size[2]), Number(size[3] ?? 1)];
  const fits =
    Math.min(width, height) >= 50 && Math.max(width, height) <= MAX_SIDE && scale >= 0.5 && scale <= 4;
  return fits ? device('viewport', width, height, scale) : undefined;
}

/** Latency is added to each request. The three mobile presets match DevTools' 3G, Slow 4G and Fast 4G. */
export const NETWORKS = {
  'slow-3g': { name: 'slow-3g', offline: false, latencyMs: 2000, downloadKbps: 400, uploadKbps: 400 },
  '3g': { name: '3g', offline: false, latencyMs: 562.5, downloadKbps: 1440, uploadKbps: 675 },
  '4g': { name: '4g', offline: false, latencyMs: 165, downloadKbps: 8100, uploadKbps: 1350 },
  wifi: { name: 'wifi', offline: false, latencyMs: 2, downloadKbps: 30_000, uploadKbps: 15_000 },
  offline: { name: 'offline', offline: true, latencyMs: 0 },
  none: { name: 'none', offline: false, latencyMs: 0 },
} satisfies Record<string, Network>;

/** Applies a change, leaving out whatever then has no effect. */
export function mergeEmulation(current: Emulation, change: Emulation): Emulation {
  const { device, cpuThrottling = 1, network } = { ...current, ...change };
  const slowed =
    network && (network.offline || network.latencyMs > 0 || network.downloadKbps || network.uploadKbps);
  return {
    ...(device && { device }),
    ...(cpuThrottling > 1 && { cpuThrottling }),
    ...(slowed && { network }),
  };
}

function describeNetwork({ name, offline, latencyMs, downloadKbps, uploadKbps }: Network): string {
  if (offline) return 'offline';
  const limits = [
    `+${count(latencyMs)}ms`,
    downloadKbps && `${count(downloadKbps)} kbps down`,
    uploadKbps && `${count(uploadKbps)} up`,
  ];
  return `${name} network (${limits.filter(Boolean).join(', ')})`;
}

/** One line, or undefined when nothing is in force. */
export function describeEmulation({ device, cpuThrottling, network }: Emulation): string | undefined {
  const parts = [
    device && `${device.name} ${device.width}x${device.height}@${device.scale}`,
    cpuThrottling && `CPU ${cpuThrottling}× slower`,
    network && describeNetwork(network),
  ];
  return parts.filter(Boolean).join('; ') || undefined;
}
