import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { DEVICES, describeEmulation, findDevice, NETWORKS } from '../../model/page/emulation.ts';
import type { Emulation } from '../../model/page/readings.ts';
import { defineTool } from '../tool.ts';

const DEVICE_NAMES = DEVICES.map((device) => device.name).join(', ');

const schema = z.strictObject({
  device: z.string().optional().describe('mobile, tablet, desktop, 1280x720@2, or reset (clears all)'),
  cpuThrottling: z.number().min(1).max(20).optional(),
  networkThrottling: z.enum(['slow-3g', '3g', '4g', 'wifi', 'offline', 'none']).optional(),
  latencyMs: z.number().min(0).max(30_000).optional(),
  downloadKbps: z.number().min(0).optional(),
  uploadKbps: z.number().min(0).optional(),
});

function deviceNamed(name: string): Emulation['device'] {
  const device = findDevice(name);
  if (device) return device;
  throw new PenError(
    `There is no device ${JSON.stringify(clip(name, 60))}.`,
    `The names are ${DEVICE_NAMES}.`,
    'Use one of them, a viewport such as "390x844@3" (50 to 8000 px a side), or "reset".',
  );
}

function networkFrom(args: z.output<typeof schema>, current: Emulation['network']): Emulation['network'] {
  const preset: Emulation['network'] = args.networkThrottling && NETWORKS[args.networkThrottling];
  if ((args.latencyMs ?? args.downloadKbps ?? args.uploadKbps) === undefined) return preset;
  const base = preset ?? current;
  return {
    name: 'custom',
    offline: preset?.offline ?? false,
    latencyMs: args.latencyMs ?? base?.latencyMs ?? 0,
    downloadKbps: args.downloadKbps ?? base?.downloadKbps,
    uploadKbps: args.uploadKbps ?? base?.uploadKbps,
  };
}

export const emulateTool = defineTool({
  name: 'pen_emulate',
  title: 'Emulate a device or a slow connection',
  description: 'Emulate a device, a slower CPU or network. Stays in force until reset.',
  details:
    `Devices: ${DEVICE_NAMES}, or a viewport \`WIDTHxHEIGHT@SCALE\`. A device sets the screen, touch and user agent, not the speed. ` +
    'Settings that a call leaves out stay as they are. All ends when the client that set it disconnects.',
  schema,
  annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true },
  async run(args, context) {
    const reset = args.device?.toLowerCase() === 'reset';
    const device = args.device && !reset ? deviceNamed(args.device) : undefined;
    const page = await context.browser.page();
    const network = networkFrom(args, reset ? undefined : page.info.emulation.network);
    const change = { device, cpuThrottling: args.cpuThrottling, network };
    const inForce = describeEmulation(await page.collect.emulate({ reset, change }));
    return {
      kind: 'emulation',
      title: 'Emulation',
      pageUrl: page.info.url,
      metrics: {},
      summary: [inForce ? `In force: ${inForce}.` : 'Nothing is emulated.'],
      notes: device ? ['Reload for the page to load as this device.'] : [],
    };
  },
});
