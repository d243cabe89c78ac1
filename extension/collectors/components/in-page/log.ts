import type {
  Commit,
  FrameworkName,
  Reason,
  RenderGroup,
  RenderKind,
  RenderLog,
  WatchedComponent,
} from '../../../../shared/model/components/render-log.ts';
import type { CodeLocation } from '../../../../shared/report/location.ts';
import type { Compare } from './compare.ts';

/** A group of the commit that is being read. */
export interface OpenGroup extends RenderGroup {
  index: number;
  children: Map<number, OpenGroup>;
  /** The key under which its parent has it, and the child that was counted last. Rows repeat, so it is often next. */
  key: number;
  last?: OpenGroup;
  asked: number;
  votes: Map<string, { reason: Reason; votes: number }>;
}

export interface Description {
  name: string;
  memo: boolean;
  functions: unknown[];
}

export interface Log {
  data: RenderLog;
  /** What `data.code` will locate. */
  functions: unknown[];
  /** For each component, an element of one instance. */
  elements: (WeakRef<Node> | undefined)[];
  note(text: string): void;
  /** The component that the framework knows as `type`, if it has been described. */
  known(type: unknown): number | undefined;
  describe(type: unknown, description: Description): number;
  code(value: unknown): number | undefined;
  frame(location: CodeLocation): number;
  /** The page's own frames that led here. */
  stack(): number[];
  /** A reason's account of two values that are not identical. */
  difference(before: unknown, after: unknown): Pick<Reason, 'change' | 'fields' | 'code'>;
  /** Counts one instance. Those of another `variant`, from 0 to 7, are kept apart. */
  count(parent: OpenGroup, component: number, kind: RenderKind, variant: number): OpenGroup;
  /** Whether to work out the reasons of the instance just counted. For all of them it would slow the page. */
  asks(group: OpenGroup): boolean;
  vote(group: OpenGroup, reasons: Reason[]): void;
  /** `read` counts the commit's renders under the group that it is given. It may fail without harm to the page. */
  commit(about: Pick<Commit, 'framework' | 'startMs' | 'triggers'>, read: (top: OpenGroup) => void): void;
  found(framework: FrameworkName): void;
}

interface CallSite {
  getScriptNameOrSourceURL(): string | null;
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
}

/** Runs in the page, so it uses nothing outside itself. */
export function createLog(compare: Compare, ownUrl: string): Log {
  const MOST_GROUPS = 60_000;
  const STACK_FRAMES = 40;
  const ALWAYS_ASKED = 7;
  const THEN_EVERY = 512;
  const KINDS: RenderKind[] = ['passed', 'update', 'mount', 'hydrate', 'remount'];
  const now = performance.now.bind(performance);
  const data: RenderLog = {
    frameworks: [],
    components: [],
    commits: [],
    mismatches: [],
    code: [],
    frames: [],
    notes: [],
  };
  const functions: unknown[] = [];
  const byType = new Map<unknown, number>();
  const [byDescription, byText, byPlace] = [0, 1, 2].map(() => new Map<string, number>());
  let groups: OpenGroup[] = [];
  let groupsLeft = MOST_GROUPS;

  function intern<Item>(indexes: Map<string, number>, key: string, items: Item[], item: Item): number {
    const index = indexes.get(key) ?? items.push(item) - 1;
    indexes.set(key, index);
    return index;
  }

  const open = (index: number, parent: number, component: number, kind: RenderKind): OpenGroup => ({
    index,
    parent,
    component,
    kind,
    count: 0,
    wasted: 0,
    elements: 0,
    reasons: [],
    children: new Map(),
    key: -1,
    last: undefined,
    asked: 0,
    votes: new Map(),
  });

  function close({ parent, component, kind, count, wasted, elements, asked, votes }: OpenGroup): RenderGroup {
    const reasons = [...votes.values()].filter((each) => each.votes * 2 >= asked).map(({ reason }) => reason);
    return { parent, component, kind, count, wasted, elements, reasons };
  }

  /**
   * V8 hands the frames to `prepareStackTrace`, which the page may have set for itself.
   * https://v8.dev/docs/stack-trace-api#customizing-stack-traces
   */
  function callSites(): CallSite[] {
    const settings = { stackTraceLimit: STACK_FRAMES, prepareStackTrace: (_: Error, all: CallSite[]) => all };
    const before = Object.keys(settings).map((key) => ({
      key,
      was: Object.getOwnPropertyDescriptor(Error, key),
    }));
    for (const [key, value] of Object.entries(settings))
      Reflect.defineProperty(Error, key, { value, configurable: true, writable: true });
    const sites: unknown = new Error().stack;
    for (const { key, was } of before)
      if (was) Reflect.defineProperty(Error, key, was);
      else Reflect.deleteProperty(Error, key);
    return Array.isArray(sites) ? sites : [];
  }

  const log: Log = {
    data,
    functions,
    elements: [],
    note(text) {
      if (!data.notes.includes(text)) data.notes.push(text);
    },
    found(framework) {
      if (!data.frameworks.includes(framework)) data.frameworks.push(framework);
    },
    known: (type) => byType.get(type),
    describe(type, { name, memo, functions: parts }) {
      const code = parts.flatMap((part) => log.code(part) ?? []);
      const component: WatchedComponent = { name: name.slice(0, 80), memo, code };
      // One that is declared inside another is a new function each time, and still one component.
      const index = intern(byDescription, `${name} ${memo} ${code}`, data.components, component);
      byType.set(type, index);
      return index;
    },
    code(value) {
      if (typeof value !== 'function') return undefined;
      const name = Object.getOwnPropertyDescriptor(value, 'name')?.value;
      const key = `${typeof name === 'string' ? name : ''} ${Function.prototype.toString.call(value)}`;
      return intern(byText, key, functions, value);
    },
    frame: (at) => intern(byPlace, `${at.line} ${at.column} ${at.url}`, data.frames, at),
    stack: () =>
      callSites().flatMap((site) => {
        const [url, line] = [site.getScriptNameOrSourceURL(), site.getLineNumber()];
        if (!url || !line || url === ownUrl) return [];
        const functionName = site.getFunctionName() ?? undefined;
        return log.frame({ url, line, column: site.getColumnNumber() ?? 1, functionName });
      }),
    difference(before, after) {
      const { change, fields, newFunction } = compare(before, after);
      const code = change === 'function' ? log.code(newFunction) : undefined;
      return { change, fields: fields.length > 0 ? fields : undefined, code };
    },
    count(parent, component, kind, variant) {
      const key = (component * 8 + (kind === 'update' ? 1 : KINDS.indexOf(kind))) * 8 + variant;
      let group = parent.last?.key === key ? parent.last : parent.children.get(key);
      if (!group) {
        group = open(groups.length, parent.index, component, kind);
        group.key = key;
        groups.push(group);
        parent.children.set(key, group);
      }
      parent.last = group;
      group.count++;
      return group;
    },
    asks: ({ count }) => count <= ALWAYS_ASKED || count % THEN_EVERY === 0,
    vote(group, reasons) {
      group.asked++;
      for (const reason of reasons) {
        const key = `${reason.kind} ${reason.name} ${reason.hook} ${reason.change} ${reason.provider}`;
        group.votes.set(key, { reason, votes: (group.votes.get(key)?.votes ?? 0) + 1 });
      }
    },
    commit(about, read) {
      if (groupsLeft <= 0) {
        log.note('There were too many renders to keep, so the later ones are not counted.');
        return;
      }
      const endMs = now();
      try {
        read(open(-1, -1, -1, 'passed'));
        groupsLeft -= groups.length;
        if (groups.length > 0)
          data.commits.push({ ...about, endMs, groups: groups.map(close), watchMs: now() - endMs });
      } catch {
        log.note(`Some renders are not counted: this version of ${about.framework} could not be read.`);
      }
      groups = [];
    },
  };
  return log;
}
