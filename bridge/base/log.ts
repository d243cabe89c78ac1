import type { LogLevel } from './options.ts';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export type Log = Record<Exclude<LogLevel, 'silent'>, (message: string) => void>;

/** Writes to stderr only: stdout carries MCP, or native messages. */
export function createLog(threshold: LogLevel): Log {
  const at = (level: LogLevel) => (message: string) => {
    if (LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(threshold))
      process.stderr.write(`pen ${level}: ${message}\n`);
  };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

/** A library's `console.log` would corrupt the MCP stream, or the JSON that a command prints. */
export function sendConsoleToStderr(): void {
  globalThis.console = new console.Console(process.stderr);
}
