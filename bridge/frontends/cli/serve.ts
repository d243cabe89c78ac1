import { type Command, Option } from 'commander';
import type { ServeSettings } from '../mcp/settings.ts';
import { addRuntimeFlags, optionsFromFlags, type RuntimeFlags } from '../shell/flags.ts';

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('run the MCP server')
    .addOption(
      new Option('--transport <kind>', 'how clients connect')
        .choices(['stdio', 'http', 'sse'])
        .default('stdio'),
    )
    .option('--addr <host:port>', 'where http and sse listen', 'localhost:6100')
    .addOption(
      new Option('--token <secret>', 'the bearer token that HTTP clients must send').env('PEN_TOKEN'),
    )
    .option('--stateless', 'over HTTP, keep no sessions: all requests act as one client', false)
    .option('--resources', 'also offer stored outputs as MCP resources', false)
    .version(program.version() ?? '');
  addRuntimeFlags(command).action(async (flags: RuntimeFlags & ServeSettings) => {
    const { serve } = await import('../mcp/serve.ts');
    const { signInFromFlags } = await import('../shell/sign-in-flags.ts');
    await serve(optionsFromFlags(flags, signInFromFlags(flags)), flags);
  });
}
