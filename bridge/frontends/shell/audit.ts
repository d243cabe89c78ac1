import { optionsFromFlags, type RuntimeFlags } from './flags.ts';
import { jsonArgument } from './json-input.ts';
import { runOneOff } from './one-off.ts';
import { Presenter } from './presenter.ts';
import type { ResultFlags } from './result-flags.ts';
import { signInFromFlags } from './sign-in-flags.ts';
import { readSteps } from './step-flags.ts';
import { toNumber } from './tool-flags.ts';

export interface AuditFlags extends RuntimeFlags, ResultFlags {
  workflow: string;
  steps?: string;
  verify?: boolean;
  device?: string;
  cpuThrottling?: string;
  networkThrottling?: string;
}

export async function audit(url: string, flags: AuditFlags): Promise<never> {
  const presenter = new Presenter(flags);
  const steps = flags.steps === undefined ? undefined : readSteps(jsonArgument(flags.steps, '--steps'), url);
  const { device, networkThrottling } = flags;
  const emulation = {
    device,
    networkThrottling,
    cpuThrottling: flags.cpuThrottling && toNumber(flags.cpuThrottling),
  };
  const options = {
    ...optionsFromFlags(flags, signInFromFlags(flags, url)),
    launch: 'always',
    headless: true,
    cdpUrl: undefined,
  } as const;
  const reply = await runOneOff('pen audit', options, async (call) => {
    if (Object.values(emulation).some((value) => value !== undefined)) {
      const emulated = await call('pen_emulate', emulation);
      if (emulated.isError) return emulated;
    }
    return call(
      'pen_workflow',
      { name: flags.workflow, url, steps, verify: flags.verify },
      { charts: presenter.needsCharts },
    );
  });
  process.exit(await presenter.show(reply));
}
