import { EXTENSION_ID, NATIVE_HOST_NAME } from '../../shared/base/identity.ts';

export const MANIFEST_FILE = `${NATIVE_HOST_NAME}.json`;

/** Chrome starts a host with a bare PATH and no arguments of ours, so a script supplies both. */
export function hostScript(
  host: { node: string; entry: string; env: Record<string, string> },
  platform: NodeJS.Platform,
): string {
  const variables = Object.entries(host.env);
  if (platform === 'win32') {
    const literal = (text: string): string => text.replaceAll('%', '%%');
    // One script serves every profile on Windows, so what a launched browser passes down comes first.
    const defaults = variables.map(
      ([name, value]) => `if not defined ${name} set "${name}=${literal(value)}"`,
    );
    return [
      '@echo off',
      // This file is UTF-8. Left with the host's input, chcp would swallow the extension's first message.
      'chcp 65001 <nul >nul',
      ...defaults,
      `"${literal(host.node)}" "${literal(host.entry)}"`,
      '',
    ].join('\r\n');
  }
  const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const exported = variables.map(([name, value]) => `export ${name}=${quote(value)}`);
  return ['#!/bin/sh', ...exported, `exec ${quote(host.node)} ${quote(host.entry)}`, ''].join('\n');
}

export function hostManifest(scriptPath: string): string {
  const manifest = {
    name: NATIVE_HOST_NAME,
    description: 'Connects the PEN extension to MCP clients',
    path: scriptPath,
    type: 'stdio',
    allowed_origins: [`chrome-extension://${EXTENSION_ID}/`],
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
