import type { Command } from 'commander';

export interface ResultFlags {
  json?: boolean;
  html?: string;
  budget?: string;
}

/** The flags of a command that prints one report. */
export function addResultFlags(command: Command): Command {
  return command
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also write a self-contained HTML report with charts')
    .option('--budget <file>', 'exit 1 when a metric is over its limit in this JSON file');
}
