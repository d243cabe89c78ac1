import type { Command } from 'commander';
import type { AuditFlags } from '../shell/audit.ts';
import { addRuntimeFlags } from '../shell/flags.ts';
import { addResultFlags } from '../shell/result-flags.ts';

/** An audit always has a new headless browser to itself, and makes one call. */
const WITHOUT_EFFECT = [
  '--cdp-url',
  '--launch',
  '--no-auto-launch',
  '--headless',
  '--no-cooldown',
  '--allow-eval',
];

export function addAuditCommand(program: Command): void {
  const command = program
    .command('audit')
    .description('diagnose one page in a new headless browser')
    .argument('<url>', 'the page to load')
    .option(
      '--workflow <name>',
      'or slow-interaction, slow-jank, js-bloat-check, accessibility-pass',
      'slow-page-triage',
    )
    .option('--steps <json>', 'steps to run on the page, or @file (also a DevTools Recorder export)')
    .option('--verify', 'test the first finding in a few more loads')
    .option('--device <name>', 'emulate a device, such as mobile or 1280x720')
    .option('--cpu-throttling <rate>', 'slow the CPU down this many times')
    .option('--network-throttling <name>', 'slow-3g, 3g, 4g or wifi')
    .addHelpText(
      'after',
      '\nExit code: 0 done, 1 over budget, 2 an error or a budgeted metric not measured.',
    );
  addRuntimeFlags(addResultFlags(command)).action(async (url: string, flags: AuditFlags) => {
    const { audit } = await import('../shell/audit.ts');
    await audit(url, flags);
  });
  for (const option of command.options) option.hideHelp(WITHOUT_EFFECT.includes(option.long ?? ''));
}
