import type { Jq } from 'jq-wasm';
import { sketchShape } from '../../../shared/report/budget/json-shape.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { StoredData } from '../../store/outputs.ts';
import { collectMatches, findWithin, type Matches, parsePattern, type Search } from './matches.ts';

export interface JqOutcome {
  /** One JSON value on each line. */
  results: string;
  error?: string;
  /** Of the input, when the program failed or found nothing. */
  shape?: string;
}

export type QueryEngine = ReturnType<typeof createQueryEngine>;

const BACKTRACKING_MS = 500;
const MAX_RESULT_CHARS = 50_000_000;

/** The program sees the JSON value as `.`, and the whole report as `$report`. It starts on a line of its own. */
function wrap(program: string, valueSection?: number): string {
  const value = ` | .sections[${valueSection}] | if .type == "text" then .text | fromjson else .value end`;
  return `. as $report${valueSection === undefined ? '' : value} | (\n${program}\n)`;
}

function shapeOf({ json, valueSection }: StoredData): string {
  const report: Report = JSON.parse(json);
  const section = report.sections?.[valueSection ?? -1];
  if (section?.type === 'text') return sketchShape(JSON.parse(section.text));
  if (section?.type === 'json') return sketchShape(section.value);
  const paths = (report.sections ?? []).map((each, index) => {
    const key = { table: 'rows', list: 'items', text: 'text', json: 'value' }[each.type];
    return `.sections[${index}].${key}: ${sketchShape(Reflect.get(each, key), 250)}`;
  });
  const { sections: _sections, ...rest } = report;
  return [
    ...paths.slice(0, 5),
    `also ${Object.keys(rest)
      .map((key) => `.${key}`)
      .join(', ')}`,
  ].join('; ');
}

/** jq's first line, without the places that would point into the wrapping. */
function explain(stderr: string): string {
  return stderr
    .split('\n')[0]
    .replace(/^jq: error(?: \(at [^)]*\))?:? ?/, '')
    .replace(/ at <top-level>.*/, '');
}

/** What may run for ever, and so runs in a worker. This jq has no files and a made-up environment. */
export function createQueryEngine() {
  let loaded: Promise<Jq> | undefined;
  async function runJq(json: string, program: string): Promise<JqOutcome> {
    loaded ??= import('jq-wasm').then(({ loadJq }) => loadJq());
    const jq = await loaded;
    try {
      const { stdout, stderr, exitCode } = jq.raw(json, program, ['-c']);
      if (exitCode !== 0) return { results: '', error: explain(stderr) || `jq ended with code ${exitCode}` };
      return stdout.length > MAX_RESULT_CHARS
        ? { results: '', error: 'The result is over 50 MB' }
        : { results: stdout };
    } catch {
      // WebAssembly that has aborted cannot be used again.
      loaded = undefined;
      return { results: '', error: 'jq ran out of memory or stack' };
    }
  }

  return {
    async jq(data: StoredData, program: string): Promise<JqOutcome> {
      const outcome = await runJq(data.json, wrap(program, data.valueSection));
      return /^(null|\[\])?$/.test(outcome.results) ? { ...outcome, shape: shapeOf(data) } : outcome;
    },

    /** Falls back on RE2, which is slower but never backtracks. Gives nothing if RE2 lacks the syntax. */
    async search(search: Search): Promise<Matches | undefined> {
      const quick = findWithin(BACKTRACKING_MS, search);
      if (quick) return quick;
      const { RE2JS, RE2JSException } = await import('re2js');
      const { source, ignoreCase } = parsePattern(search.pattern);
      try {
        const flags = RE2JS.MULTILINE | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
        const matcher = RE2JS.compile(RE2JS.translateRegExp(source), flags).matcher(search.text);
        return collectMatches(search, () =>
          matcher.find() ? { start: matcher.start(), end: matcher.end() } : undefined,
        );
      } catch (error) {
        if (error instanceof RE2JSException) return undefined;
        throw error;
      }
    },
  };
}
