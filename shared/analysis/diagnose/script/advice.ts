import { duration, percent } from '../../../base/units.ts';
import type { Work } from '../../../model/cpu/work.ts';
import { formatLocation } from '../../../report/location.ts';
import type { HotCalls, PlacedCall } from './hot-calls.ts';

export interface Advice {
  evidence: string[];
  fix: string;
}

/** A kind of work that has a remedy of its own, known by the name of the function that does it. */
interface KnownWork {
  name: RegExp;
  /** Only where it is done once for each item of something. */
  repeated?: boolean;
  what: string;
  fix: string;
}

/** The first that fits is told, so what costs most for each call comes first. */
const KNOWN_WORK: KnownWork[] = [
  {
    name: /^(?:toLocale(?:Date|Time)?String|NumberFormat|DateTimeFormat|RelativeTimeFormat)$/,
    what: 'sets up a locale formatter on each call',
    fix: 'Create one Intl.DateTimeFormat or Intl.NumberFormat, and reuse its format().',
  },
  {
    name: /^(?:localeCompare|Collator)$/,
    what: 'sets up a collator for each comparison',
    fix: 'Create one Intl.Collator and sort with its compare, and sort only when the data changes.',
  },
  {
    name: /^(?:find|findIndex|findLast|indexOf|includes|some|filter)$/,
    repeated: true,
    what: 'is a search inside a loop, so the time grows with the product of their lengths',
    fix: 'Build a Map or Set once, and look each item up in it.',
  },
  {
    name: /^(?:querySelector(?:All)?|getElementsBy\w+)$/,
    repeated: true,
    what: 'searches the document inside a loop',
    fix: 'Query once before the loop, or keep the elements in a Map.',
  },
  {
    name: /^(?:structuredClone|cloneDeep|deepClone)$/,
    what: 'copies a whole structure',
    fix: 'Copy only the part that changes.',
  },
  {
    name: /^(?:getItem|setItem)$/,
    what: 'uses synchronous storage',
    fix: 'Keep the value in memory and write it seldom, or use IndexedDB.',
  },
  {
    name: /^stringify$/,
    what: 'serializes data',
    fix: 'Serialize less or less often: after the paint, or only what has changed.',
  },
  {
    name: /^(?:parse|parseFromString)$/,
    what: 'parses text',
    fix: 'Parse it once and keep the result, send less of it, or parse it in a worker.',
  },
  {
    name: /^RegExp\b/,
    what: 'is a regular expression',
    fix: 'Build it once, run it on less text, and check it for backtracking, as in nested quantifiers.',
  },
  {
    name: /^(?:sort|toSorted|sortBy|orderBy)$/,
    what: 'sorts',
    fix: 'Sort once when the data changes, and work out each key before the sort and not in its comparison.',
  },
  {
    name: /^(?:set innerHTML|insertAdjacentHTML|appendChild|insertBefore|createElement|cloneNode)$/,
    what: 'builds DOM',
    fix: 'Build only what is in view, and insert it in one go.',
  },
];

/** From this share on, a built-in or the collector is a cause in itself. */
const TELLING_SHARE = 0.25;

function known(name: string, repeated: boolean): KnownWork | undefined {
  return KNOWN_WORK.find((work) => work.name.test(name) && (repeated || !work.repeated));
}

function fromCalls(pageUrl: string, { leading, running }: HotCalls): Advice | undefined {
  const calls = [...leading, ...running];
  const isRepeated = (call: PlacedCall): boolean =>
    call.inLoop || leading.slice(0, calls.indexOf(call)).some(({ inLoop }) => inLoop);
  const candidates = calls.flatMap((call) => {
    const work = known(call.name, isRepeated(call));
    return work ? { call, work } : [];
  });
  const [first] = candidates.sort((a, b) => KNOWN_WORK.indexOf(a.work) - KNOWN_WORK.indexOf(b.work));
  if (!first) return undefined;
  const { name, root, url, start } = first.call;
  const written = root && /^(?:JSON|Intl|localStorage|sessionStorage)$/.test(root) ? `${root}.${name}` : name;
  const place = formatLocation({ url, line: start.line }, pageUrl);
  return { evidence: [`${written}() at ${place} ${first.work.what}.`], fix: first.work.fix };
}

function fromSamples(
  { builtIns, callees, scriptMs }: Work,
  { leading, running }: HotCalls,
): Advice | undefined {
  const repeated = [...leading, ...running].some(({ inLoop }) => inLoop);
  for (const { location, ms } of [...builtIns, ...callees.slice(0, 1)]) {
    const name = location.functionName ?? '';
    const work = ms >= scriptMs * TELLING_SHARE ? known(name, repeated) : undefined;
    if (work)
      return { evidence: [`${duration(ms)} in ${name.slice(0, 60)}, which ${work.what}.`], fix: work.fix };
  }
  return undefined;
}

function fromEngine({ gcMs, scriptMs }: Work, compileMs: number): Advice | undefined {
  if (compileMs >= (scriptMs + gcMs) / 3)
    return {
      evidence: [`${duration(compileMs)} of it is compiling.`],
      fix: 'Load less code at once, and do not build code from strings.',
    };
  if (gcMs < (scriptMs + gcMs) * TELLING_SHARE) return undefined;
  return {
    evidence: [`Collecting garbage takes ${duration(gcMs)}, ${percent(gcMs / (scriptMs + gcMs))} of it.`],
    fix: 'Allocate less: do not copy arrays or objects on each round of a loop.',
  };
}

/** What the samples and the source text show the work to be, if they do. */
export function adviseOn(
  pageUrl: string,
  work: Work,
  calls: HotCalls,
  compileMs: number,
): Advice | undefined {
  return fromCalls(pageUrl, calls) ?? fromSamples(work, calls) ?? fromEngine(work, compileMs);
}
