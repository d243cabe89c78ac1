import { existsSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import type { System } from '../../base/browser-catalog.ts';
import { claudeConfigOnWindows } from './claude-desktop.ts';

export type Scope = 'user' | 'project';

/** Where an MCP client keeps its servers. */
export interface McpClient {
  id: string;
  name: string;
  format: 'json' | 'toml';
  /** The table or object that holds servers by name. */
  serversKey: string;
  /** Fields that this client wants beside `command` and `args`. */
  extra?: Record<string, string>;
  /** Exists once the client has been run. */
  marker: string;
  files: Partial<Record<Scope, string>>;
  defaultScope: Scope;
}

export function mcpClients(system: System, projectDir: string): McpClient[] {
  const { platform, homeDir, env } = system;
  const { join, dirname } = platform === 'win32' ? win32 : posix;
  const xdg = env.XDG_CONFIG_HOME || join(homeDir, '.config');
  const windows = env.APPDATA ?? join(homeDir, 'AppData', 'Roaming');
  const appData =
    platform === 'win32'
      ? windows
      : platform === 'darwin'
        ? join(homeDir, 'Library', 'Application Support')
        : xdg;
  const claudeDesktop = join(appData, 'Claude', 'claude_desktop_config.json');
  // Zed follows XDG_CONFIG_HOME on Linux only: https://github.com/zed-industries/zed/blob/main/crates/paths/src/paths.rs
  const zed =
    platform === 'darwin'
      ? join(homeDir, '.config', 'zed')
      : join(appData, platform === 'win32' ? 'Zed' : 'zed');
  const client = (
    id: string,
    name: string,
    user: string,
    project?: string,
    rest: Partial<McpClient> = {},
  ): McpClient => ({
    id,
    name,
    format: 'json',
    serversKey: 'mcpServers',
    marker: dirname(user),
    files: { user, project: project && join(projectDir, project) },
    defaultScope: 'user',
    ...rest,
  });
  return [
    client('claude-code', 'Claude Code', join(homeDir, '.claude.json'), '.mcp.json', {
      marker: join(homeDir, '.claude'),
      defaultScope: 'project',
    }),
    client(
      'claude-desktop',
      'Claude Desktop',
      platform === 'win32' ? claudeConfigOnWindows(claudeDesktop, system) : claudeDesktop,
    ),
    client('cursor', 'Cursor', join(homeDir, '.cursor', 'mcp.json'), '.cursor/mcp.json'),
    client('vscode', 'VS Code', join(appData, 'Code', 'User', 'mcp.json'), '.vscode/mcp.json', {
      serversKey: 'servers',
      extra: { type: 'stdio' },
      defaultScope: 'project',
    }),
    client('windsurf', 'Windsurf', join(homeDir, '.codeium', 'windsurf', 'mcp_config.json')),
    client('gemini', 'Gemini CLI', join(homeDir, '.gemini', 'settings.json'), '.gemini/settings.json'),
    client(
      'codex',
      'Codex',
      join(env.CODEX_HOME || join(homeDir, '.codex'), 'config.toml'),
      '.codex/config.toml',
      {
        format: 'toml',
        serversKey: 'mcp_servers',
      },
    ),
    client('zed', 'Zed', join(zed, 'settings.json'), undefined, {
      serversKey: 'context_servers',
    }),
  ];
}

export function isInstalled({ marker, files }: McpClient): boolean {
  return [marker, files.user, files.project].some((path) => path && existsSync(path));
}

/** The scope asked for; else the project's file if it has one; else where the client usually keeps its servers. */
export function configFile({ files, defaultScope }: McpClient, scope?: Scope): string {
  const usual = files.project && existsSync(files.project) ? 'project' : defaultScope;
  return files[scope ?? usual] ?? files.user ?? '';
}
