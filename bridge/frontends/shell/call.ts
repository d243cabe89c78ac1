import { extname } from 'node:path';
import { Command } from 'commander';
import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { destination } from '../../../shared/model/page/destination.ts';
import type { BridgeTool } from '../../pipeline/context.ts';
import type { Reply } from '../../pipeline/session.ts';
import { ALL_TOOLS } from '../../runtime/runtime.ts';
import { jsonSchemaOf } from '../mcp/tool-list.ts';
import { addRuntimeFlags, optionsFromFlags, type RuntimeFlags } from './flags.ts';
import { jsonArgument } from './json-input.ts';
import { type CallTool, runOneOff } from './one-off.ts';
import { Presenter } from './presenter.ts';
import { addResultFlags, type ResultFlags } from './result-flags.ts';
import { signInFromFlags } from './sign-in-flags.ts';
import { withStepsRead } from './step-flags.ts';
import { addToolFlags } from './tool-flags.ts';

interface CallFlags extends RuntimeFlags, ResultFlags {
  url?: string;
  tab?: string;
  output?: string;
}

const shortName = (name: string): string => name.replace(/^pen[_-]/, '').replaceAll('-', '_');
const toolNamed = (word: string) => ALL_TOOLS.find((tool) => shortName(tool.name) === shortName(word));

function toolList(): string {
  const width = Math.max(...ALL_TOOLS.map((tool) => shortName(tool.name).length));
  const lines = ALL_TOOLS.map(
    ({ name, description }) => `  ${shortName(name).padEnd(width)}  ${clip(description.split('. ')[0], 90)}`,
  );
  return [
    'Usage: pen call TOOL [--param value ...]\n',
    'Tools, with or without pen_ in front:',
    ...lines,
    "\n`pen call TOOL --help` lists a tool's flags. For example:",
    '  pen call screenshot --url localhost:3000 --output page.png',
    '  pen call experiment --url localhost:3000 --block analytics.js\n',
  ].join('\n');
}

function noSuchTool(word: string): PenError {
  const parts = shortName(word)
    .split('_')
    .filter((part) => part.length > 2);
  const alike = ALL_TOOLS.filter(({ name }) => parts.some((part) => name.includes(part.slice(0, 5))));
  return new PenError(
    `There is no tool named ${clip(word, 80)}.`,
    alike.length > 0
      ? `Did you mean ${alike.map(({ name }) => name).join(' or ')}?`
      : 'The name is mistyped.',
    '`pen call --help` lists the tools.',
  );
}

/** `pageUrl` is the page to open first, for a tool that has no `url` of its own. */
export function parseCall(tool: BridgeTool, words: string[]) {
  const schema = jsonSchemaOf(tool);
  const command = new Command(`pen call ${shortName(tool.name)}`)
    .description([tool.description, tool.details].filter(Boolean).join('\n\n'))
    .argument('[json]', 'the parameters as one JSON object, or @file; flags win over it')
    .showHelpAfterError('Run with --help for usage.')
    .exitOverride()
    .optionsGroup('Parameters:');
  const flagged = addToolFlags(command, schema);
  const takesUrl = schema.properties?.url !== undefined;
  command.optionsGroup('Options:');
  if (!takesUrl)
    command.option('--url <url>', 'first load this page in a new tab, which is closed afterwards');
  command
    .option('--tab <pattern>', 'use the open tab whose URL matches')
    .option('-o, --output <file>', 'where to save an image (default: pen-TIME.png here)');
  addRuntimeFlags(addResultFlags(command)).parse(words, { from: 'user' });

  const flags = command.opts<CallFlags>();
  const [json] = command.args;
  const isObject = /^\s*[{@]|^-$/.test(json ?? '{');
  if (!isObject)
    command.error(`error: unexpected argument '${clip(json, 80)}': parameters are flags, such as --url`);
  const given = json === undefined ? {} : jsonArgument(json, 'The argument');
  const format = schema.properties?.format && /^\.(png|jpe?g|webp)$/i.exec(extname(flags.output ?? ''))?.[1];
  const implied = format ? { format: format.toLowerCase().replace('jpg', 'jpeg') } : {};
  // The limit on an image's size is for MCP clients, not for a file.
  const whole = schema.properties?.fullSize && flags.output ? { fullSize: true } : {};
  return {
    args: { ...whole, ...implied, ...Object(given), ...flagged },
    flags,
    pageUrl: takesUrl ? undefined : flags.url,
  };
}

/** A page that the user has open is never replaced unless --tab names it. */
async function onPage(
  call: CallTool,
  { url, tab }: Pick<CallFlags, 'url' | 'tab'>,
  work: () => Promise<Reply>,
): Promise<Reply> {
  const selected = tab === undefined ? undefined : await call('pen_select_page', { urlPattern: tab });
  if (selected?.isError) return selected;
  if (url === undefined) return work();
  const opened = await call('pen_navigate', { action: selected ? 'goto' : 'new', url });
  try {
    return opened.isError ? opened : await work();
  } finally {
    if (!selected) await call('pen_navigate', { action: 'close' }, { cleanup: true });
  }
}

export async function call(words: string[]): Promise<void> {
  // Flags may also come before the tool's name.
  const at = words[0]?.startsWith('-') ? words.findIndex(toolNamed) : 0;
  if (words[at] === undefined) {
    const asked = words.includes('--help') || words.includes('-h');
    (asked ? process.stdout : process.stderr).write(toolList());
    process.exitCode = asked ? 0 : 2;
    return;
  }
  const tool = toolNamed(words[at]);
  if (!tool) throw noSuchTool(words[at]);
  const { args, flags, pageUrl } = parseCall(tool, words.toSpliced(at, 1));
  const presenter = new Presenter(flags);
  const startUrl = pageUrl ?? destination({ ...args, steps: undefined });
  const toolArgs = withStepsRead(args, startUrl);
  const options = optionsFromFlags(flags, signInFromFlags(flags, startUrl ?? destination(toolArgs)));
  const reply = await runOneOff('pen call', options, (callTool) =>
    onPage(callTool, { url: pageUrl, tab: flags.tab }, () =>
      callTool(tool.name, toolArgs, { charts: presenter.needsCharts }),
    ),
  );
  process.exit(await presenter.show(reply));
}
