import { AnyMap, decodedMappings, type SourceMapSegment } from '@jridgewell/trace-mapping';
import { TOP_LEVEL } from '../../report/location.ts';
import { isInPackage } from '../owners/code-owner.ts';
import { type FunctionScope, findFunctionScopes } from './function-scopes.ts';
import { Lines, lastNotPast, type Position } from './lines.ts';
import { withoutMapPrefix } from './map-comment.ts';
import type { OriginalSource } from './original-source.ts';

/** Parsing takes about a second for this much. */
const MAX_PARSED_CHARS = 4_000_000;

/** Decoded, a segment is an array of numbers. */
const SEGMENT_BYTES = 80;

/** An index map's offsets make the decoder create every line before them. */
const MAX_SECTION_LINE = 5_000_000;

const MOST_PREAMBLE_LINES = 200;

export type PositionKind = 'function-start' | 'call-site';

export interface OriginalPosition extends Position {
  source: OriginalSource;
  /** Missing when the original cannot be read; an empty object at the top level or in a nameless function. */
  owner?: { name?: string };
}

/** A file's text with its functions. */
export class Outline {
  readonly lines: Lines;
  readonly #scopes: FunctionScope[];

  private constructor(text: string, scopes: FunctionScope[]) {
    this.lines = new Lines(text);
    this.#scopes = scopes;
  }

  static of(text: string | undefined, url: string): Outline | undefined {
    if (text === undefined || text.length > MAX_PARSED_CHARS) return undefined;
    const scopes = findFunctionScopes(text, url.replace(/[?#].*/, ''));
    return scopes && new Outline(text, scopes);
  }

  /** The innermost function around an offset. */
  around(offset: number): FunctionScope | undefined {
    return this.#scopes.findLast(({ start, end }) => start <= offset && offset < end);
  }

  /** The function of this name, if there is only one. */
  named(name: string): FunctionScope | undefined {
    const [first, second] = this.#scopes.filter((scope) => scope.name === name);
    return second ? undefined : first;
  }

  /** The functions that begin between a position and the end of its line, in order. */
  beginningAfter({ line, column }: Position): FunctionScope[] {
    const from = this.lines.offsetOf({ line, column });
    const to = this.lines.offsetOf({ line: line + 1, column: 0 });
    return this.#scopes.slice(
      lastNotPast(this.#scopes, ({ start }) => start >= from) + 1,
      lastNotPast(this.#scopes, ({ start }) => start >= to) + 1,
    );
  }

  /** The innermost function whose name or parameters are at an offset. */
  declaredAt(offset: number): FunctionScope | undefined {
    return this.#scopes.findLast(({ headStart, bodyStart }) => headStart <= offset && offset < bodyStart);
  }
}

function checkSections(map: unknown, linesBefore = 0): void {
  if (typeof map !== 'object' || map === null || !('sections' in map) || !Array.isArray(map.sections)) return;
  for (const { offset, map: part } of map.sections) {
    if (typeof part !== 'object' || !(offset.line >= 0 && linesBefore + offset.line <= MAX_SECTION_LINE))
      throw new RangeError('A section has no map, or an impossible offset');
    checkSections(part, linesBefore + offset.line);
  }
}

/** One decoded source map, plain or indexed. */
export class SourceMap {
  readonly sources: OriginalSource[];
  /** For each generated line, its segments by column. */
  readonly mappings: readonly (readonly SourceMapSegment[])[];
  readonly memoryBytes: number;
  readonly #names: readonly string[];
  readonly #isIndexed: boolean;
  readonly #outlines = new Map<OriginalSource, Outline | undefined>();

  /** Throws if the text is no source map. */
  constructor(text: string, mapUrl: string) {
    const json = JSON.parse(withoutMapPrefix(text));
    checkSections(json);
    const map = new AnyMap(json, mapUrl);
    const ignoreList = new Set(map.ignoreList);
    this.sources = map.resolvedSources.map((url, index) => {
      const content = map.sourcesContent?.[index];
      const ignored = ignoreList.has(index) || isInPackage(url);
      return { url, content: typeof content === 'string' ? content : undefined, ignored };
    });
    this.mappings = decodedMappings(map);
    this.#isIndexed = 'sections' in json;
    this.#names = map.names;
    this.memoryBytes = this.mappings.reduce(
      (sum, line) => sum + line.length * SEGMENT_BYTES,
      text.length * 2,
    );
  }

  /** Takes a position in the script itself, and V8's name for the function there. Undefined where the map says nothing. */
  original(generated: Position, kind: PositionKind, runningName?: string): OriginalPosition | undefined {
    const segments = this.mappings[generated.line] ?? [];
    const index = lastNotPast(segments, ([column]) => column > generated.column);
    const at = this.#resolve(segments[index]);
    const exact = segments[index]?.[0] === generated.column;
    const next = exact ? undefined : this.#resolve(segments[index + 1]);
    const onLine = at && segments.length === 1 ? this.#onLine(at, kind, runningName) : undefined;
    if (onLine) return onLine;
    if (kind === 'call-site')
      return at && this.#inFunction(!exact && this.#endsInlined(at) ? (next ?? at) : at);
    if (segments.length === 0 && this.#isOfTemplate()) {
      const inside = this.#onLinesAfter(generated.line);
      return inside && { ...inside, owner: { name: runningName } };
    }
    const declared = at && this.#declaration(at);
    if (declared) return declared;
    const module = exact ? undefined : this.#moduleAfter(generated, index, at);
    if (module) return module;
    const argument = exact && at ? this.#pastedArgument(at, segments[index], segments[index + 1]) : undefined;
    if (argument) return argument;
    // V8 puts a function at its opening parenthesis, which many tools do not map. The segment before may then
    // belong to the code around the function, while the one after is inside it.
    return (
      (next && this.#entered(at, next)) ??
      (at &&
        ((exact ? undefined : this.#pastedAt(at, segments[index])) ??
          this.#onLine(at, kind, runningName) ??
          this.#inFunction(at)))
    );
  }

  /** The nearest original position, with no function's name, and so without parsing its source. */
  nearest(generated: Position, kind: PositionKind): OriginalPosition | undefined {
    const segments = this.mappings[generated.line] ?? [];
    const index = lastNotPast(segments, ([column]) => column > generated.column);
    const at = this.#resolve(segments[index]);
    if (kind === 'call-site' || segments[index]?.[0] === generated.column) return at;
    const next = this.#following(generated.line, index);
    return next && next.source !== at?.source ? { ...next, owner: { name: TOP_LEVEL } } : at;
  }

  isParsed(source: OriginalSource): boolean {
    return this.#outlines.has(source);
  }

  /** Whether a position comes before all mapped code. That is where esbuild and Rollup put their own helpers. */
  isPrelude({ line, column }: Position): boolean {
    const isMapped = (segment: SourceMapSegment): boolean => segment.length > 1;
    const firstLine = this.mappings.findIndex((segments) => segments.some(isMapped));
    const [firstColumn] = this.mappings[firstLine]?.find(isMapped) ?? [];
    if (firstColumn === undefined) return this.sources.length === 0;
    return line < firstLine || (line === firstLine && column < firstColumn);
  }

  /** Whether an original position is known to be outside every function of its file. */
  isTopLevel(at: OriginalPosition): boolean {
    const outline = this.#outline(at.source);
    return outline !== undefined && !outline.around(outline.lines.offsetOf(at));
  }

  /** The original of the identifier that starts exactly here, from the map's `names`. */
  nameAt({ line, column }: Position): string | undefined {
    const segments = this.mappings[line] ?? [];
    const segment = segments[lastNotPast(segments, ([start]) => start > column)];
    const name = segment?.[0] === column && segment.length === 5 ? this.#names[segment[4]] : undefined;
    return typeof name === 'string' ? name : undefined;
  }

  #resolve(segment: SourceMapSegment | undefined): OriginalPosition | undefined {
    if (!segment || segment.length === 1) return undefined;
    const [, sourceIndex, line, column] = segment;
    const source = this.sources[sourceIndex];
    return source && line >= 0 && column >= 0 ? { source, line, column } : undefined;
  }

  /** The mapped position after a segment. A bundler may put a few lines of its own before a module's first. */
  #following(line: number, index: number): OriginalPosition | undefined {
    const onLine = this.#resolve(this.mappings[line]?.[index + 1]);
    if (onLine || this.#resolve(this.mappings[line]?.[index]) || !this.#isIndexed) return onLine;
    return this.#onLinesAfter(line);
  }

  /** Vue's compiler writes functions of its own around a component's script and template, and maps only their insides. */
  #isOfTemplate(): boolean {
    return this.sources.length === 1 && /\.vue(?:$|\?)/.test(this.sources[0].url);
  }

  #onLinesAfter(line: number): OriginalPosition | undefined {
    const later = this.mappings.slice(line + 1, line + 1 + MOST_PREAMBLE_LINES);
    return this.#resolve(
      later.find((segments) => segments.length > 0)?.find((segment) => segment.length > 1),
    );
  }

  /**
   * Turbopack and webpack wrap each module in a function that no map covers. It begins outside the module's
   * mappings, and the first of those is not inside a function.
   */
  #moduleAfter(generated: Position, index: number, before?: OriginalPosition): OriginalPosition | undefined {
    const next = this.#following(generated.line, index);
    if (!next || next.source === before?.source) return undefined;
    const outline = this.#outline(next.source);
    const offset = outline?.lines.offsetOf(next) ?? 0;
    const scope = outline?.around(offset);
    const isInside = scope && offset > Math.max(scope.start, scope.nameAt ?? 0);
    return outline && !isInside ? { ...next, owner: { name: TOP_LEVEL } } : undefined;
  }

  #outline(source: OriginalSource): Outline | undefined {
    if (!this.#outlines.has(source)) this.#outlines.set(source, Outline.of(source.content, source.url));
    return this.#outlines.get(source);
  }

  #inFunction(at: OriginalPosition): OriginalPosition {
    const outline = this.#outline(at.source);
    return outline ? { ...at, owner: { name: outline.around(outline.lines.offsetOf(at))?.name } } : at;
  }

  /**
   * A minifier moves a function that is called once to its call, `(function () {…})(x)`. The call's parenthesis is
   * not mapped, and the segment before it is the callee's closing brace. The one after it is in the caller.
   */
  #endsInlined(at: OriginalPosition): boolean {
    const outline = this.#outline(at.source);
    if (!outline) return false;
    const offset = outline.lines.offsetOf(at);
    return outline.lines.text[offset] === '}' && outline.around(offset)?.end === offset + 1;
  }

  /** A cheap map points at the start of a line, which is outside the functions that begin on it. */
  #onLine(at: OriginalPosition, kind: PositionKind, runningName?: string): OriginalPosition | undefined {
    const outline = this.#outline(at.source);
    const scopes = outline?.beginningAfter(at) ?? [];
    const named = runningName ? scopes.find(({ name }) => name === runningName) : undefined;
    const scope = named ?? (kind === 'function-start' ? scopes[0] : undefined);
    return (
      outline && scope && { ...at, ...outline.lines.positionOf(scope.start), owner: { name: scope.name } }
    );
  }

  #declaration(at: OriginalPosition): OriginalPosition | undefined {
    const outline = this.#outline(at.source);
    const scope = outline?.declaredAt(outline.lines.offsetOf(at));
    return scope && { ...at, owner: { name: scope.name } };
  }

  /** A minifier may paste a function where its name was, and map all of it to that name. */
  #pastedAt({ source }: OriginalPosition, segment: SourceMapSegment): OriginalPosition | undefined {
    const name = segment.length === 5 ? this.#names[segment[4]] : undefined;
    const outline = name ? this.#outline(source) : undefined;
    const scope = name ? outline?.named(name) : undefined;
    return outline && scope && { source, ...outline.lines.positionOf(scope.start), owner: { name } };
  }

  /** A minifier that inlines a call pastes its callback where the parameter was used, and maps its start to there. */
  #pastedArgument(
    at: OriginalPosition,
    segment: SourceMapSegment,
    following?: SourceMapSegment,
  ): OriginalPosition | undefined {
    const inside = segment.length === 5 && !this.isTopLevel(at) ? this.#resolve(following) : undefined;
    return inside && this.#entered(at, inside);
  }

  /** The function that holds `next` but not `before`, at its start. */
  #entered(before: OriginalPosition | undefined, next: OriginalPosition): OriginalPosition | undefined {
    const outline = this.#outline(next.source);
    const scope = outline?.around(outline.lines.offsetOf(next));
    if (!outline || !scope) return undefined;
    const beforeAt = before?.source === next.source ? outline.lines.offsetOf(before) : -1;
    if (scope.start <= beforeAt && beforeAt < scope.end) return undefined;
    return { source: next.source, ...outline.lines.positionOf(scope.start), owner: { name: scope.name } };
  }
}
