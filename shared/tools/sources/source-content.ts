import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { count, plural } from '../../base/units.ts';
import { Lines } from '../../model/source-maps/lines.ts';
import { listLines } from '../../model/source-maps/listing.ts';
import { withoutInlineMap } from '../../model/source-maps/map-comment.ts';
import { shortUrl } from '../../report/location.ts';
import { maskSource } from '../../report/redaction/mask-source.ts';
import type { NextStep, Report, TextSection } from '../../report/report.ts';
import { defineTool } from '../tool.ts';
import { type Choice, chooseSource, LIST_THEM } from './choose-source.ts';
import { loadPageSources, type PageSources } from './page-sources.ts';

const DEFAULT_LINES = 200;

/** The title, the notes, the fence and the next step. */
const FRAME_LINES = 12;

/** Under the reply's byte budgets, so that the listing ends where the next call is told to start. */
const DEFAULT_CHARS = 6500;
const LIFTED_CHARS = 44_000;

/** How much is shown before a place that was asked for as `file:line`. */
const LINES_BEFORE = 10;
const LINES_AROUND = 40;
const COLUMNS_BEFORE = 200;

const schema = z.strictObject({
  scriptID: z.string().optional(),
  urlPattern: z.string().optional().describe('URL, path or path:line'),
  startLine: z.int().min(1).optional(),
  startColumn: z.int().min(1).optional(),
  maxLines: z.int().min(1).max(10_000).optional(),
  generated: z.boolean().optional(),
});

type Args = z.output<typeof schema>;

interface Shown {
  name: string;
  text: string;
  /** An inline script's lines are numbered as in its HTML. */
  firstLine: number;
  /** Arguments that name it again. */
  again: Args;
}

interface Window {
  line?: number;
  column: number;
  rows: number;
  chars: number;
}

function parsePlace(urlPattern: string): { pattern: string; line?: number; column?: number } {
  const place = /^(.*?):(\d+)(?::(\d+))?$/.exec(urlPattern);
  // `localhost:5173` is a host.
  if (!place || /^(?:\w+:\/\/[^/]*|localhost|[\d.]+)$/.test(place[1])) return { pattern: urlPattern };
  return { pattern: place[1], line: Number(place[2]), column: place[3] ? Number(place[3]) : undefined };
}

function windowOf(
  { startLine, startColumn = 1, maxLines }: Args,
  place: { line?: number; column?: number },
): Window {
  const chars = maxLines === undefined ? DEFAULT_CHARS : LIFTED_CHARS;
  const { line, column = 0 } = place;
  if (startLine !== undefined || line === undefined)
    return { line: startLine, column: startColumn - 1, rows: maxLines ?? DEFAULT_LINES - FRAME_LINES, chars };
  if (column > COLUMNS_BEFORE)
    return { line, column: column - 1 - COLUMNS_BEFORE, rows: maxLines ?? 10, chars };
  const rows = maxLines ?? LINES_AROUND;
  return { line: line - Math.min(LINES_BEFORE, Math.floor(rows / 2)), column: 0, rows, chars };
}

async function generatedCode({ page, pageUrl }: PageSources, { script }: Choice): Promise<Shown> {
  const [text] = await page.collect.readScripts({ keys: [script.key] });
  if (text === null) throw new PenError(`Script ${script.id} is gone.`, 'The page has navigated.', LIST_THEM);
  const name = `${shortUrl(script.url, pageUrl) || 'eval'} (script ${script.id}${script.hasMap ? ', generated' : ''})`;
  const again = { scriptID: script.id, generated: script.hasMap || undefined };
  return { name, text: withoutInlineMap(text), firstLine: script.startLine + 1, again };
}

/** A file; or for a script its own original files, unless a line number says that the bundle itself is meant. */
function originals({ files }: PageSources, { script, file }: Choice, { line }: Window): Shown[] {
  const inScript = files.filter((other) => other.script === script);
  const own = inScript.filter(({ ignored }) => !ignored);
  const bundled = line !== undefined ? [] : own.length > 0 ? own : inScript;
  return (file ? [file] : inScript.length === 1 ? inScript : bundled).flatMap(({ path, content }) =>
    content === undefined ? [] : { name: path, text: content, firstLine: 1, again: { urlPattern: path } },
  );
}

function list(
  { name, text, firstLine, again }: Shown,
  window: Window,
): { section: TextSection; used: string[]; next?: NextStep } {
  const lines = new Lines(text);
  const lastLine = firstLine + Math.max(lines.count, 1) - 1;
  const start = Math.max(window.line ?? firstLine, firstLine);
  if (start > lastLine)
    throw new PenError(
      `${name} has no line ${start}.`,
      `Its last line is ${lastLine}.`,
      'Ask for an earlier line.',
    );
  const { rows, rest } = listLines(
    lines,
    { line: start - firstLine, column: window.column },
    window,
    firstLine,
  );
  const end = rest ? rest.line + firstLine - (rest.column > 0 ? 0 : 1) : lastLine;
  const language = /\.(\w{1,6})(?:[?# ]|$)/.exec(name.slice(name.lastIndexOf('/') + 1))?.[1] ?? 'js';
  const title = `${name}, lines ${count(start)}–${count(end)} of ${count(lastLine)}`;
  const place = {
    startLine: rest && rest.line + firstLine,
    startColumn: rest?.column ? rest.column + 1 : undefined,
  };
  return {
    section: { type: 'text', title, text: rows.join('\n'), language, keep: 'head' },
    used: rows,
    next: rest && { tool: 'pen_source_content', args: { ...again, ...place } },
  };
}

function describe(shown: Shown[], window: Window): Pick<Report, 'sections' | 'next' | 'summary'> {
  const sections: TextSection[] = [];
  const room = { ...window };
  let next: NextStep | undefined;
  for (const source of shown) {
    if (next || room.rows <= 0 || room.chars <= 0) break;
    const listing = list(source, room);
    sections.push(listing.section);
    next = listing.next;
    room.rows -= listing.used.length + 4;
    room.chars -= listing.section.text.length + source.name.length + 40;
  }
  const left = shown.length - sections.length;
  const summary =
    left > 0 ? [`${plural(left, 'more file')} in this script: pen_list_sources names them.`] : [];
  return { summary, sections, next: next && [next] };
}

function byId({ scripts }: PageSources, scriptID: string): Choice {
  if (scripts[0]) return { script: scripts[0], others: [] };
  throw new PenError(
    `There is no script "${scriptID}".`,
    'Script IDs change when the page reloads.',
    LIST_THEM,
  );
}

export const sourceContent = defineTool({
  name: 'pen_source_content',
  title: 'Read a source',
  description: 'Numbered source of a script or original file, as the page runs it.',
  details:
    'A bundle is shown as its own original files, or as generated code when a line of it is asked for. Minified lines come in pieces labelled `line:column`.',
  schema,
  annotations: { readOnlyHint: true },
  lines: DEFAULT_LINES,
  requestedLines: ({ maxLines }) => maxLines && maxLines + FRAME_LINES,
  async run(args, context) {
    const { scriptID, urlPattern = '', generated } = args;
    if (!scriptID && !urlPattern)
      throw new PenError('No source was named.', 'This tool needs scriptID or urlPattern.', LIST_THEM);
    const place = parsePlace(urlPattern);
    const window = windowOf(args, place);
    const sources = await loadPageSources(context, ({ id }) => !scriptID || id === scriptID);
    const named = scriptID ? byId(sources, scriptID) : undefined;
    const choice =
      named && !place.pattern ? named : chooseSource(sources, place.pattern, place.line ?? args.startLine);
    if (choice.file && choice.file.content === undefined && !generated)
      throw new PenError(
        `The source map does not hold the text of ${choice.file.path}.`,
        'It was built without sourcesContent.',
        `Open that file in the project, or pass scriptID "${choice.script.id}" for the generated code.`,
      );
    const shown = generated ? [] : originals(sources, choice, window);
    const texts = shown.length > 0 ? shown : [await generatedCode(sources, choice)];
    const masked = (source: Shown): Shown => ({ ...source, text: maskSource(source.text) });
    const problem = sources.maps.get(choice.script)?.problem;
    return {
      kind: 'source',
      title: 'Source',
      pageUrl: sources.pageUrl,
      metrics: {},
      notes: [
        ...(choice.others.length > 0 ? [`Also matching: ${choice.others.join(', ')}.`] : []),
        ...(problem ? [`Its source map was not used: ${problem}.`] : []),
      ],
      ...describe(context.settings.redact ? texts.map(masked) : texts, window),
    };
  },
});
