import type { RenderLog } from '../../../../shared/model/components/render-log.ts';
import type { ElementRef } from '../../../../shared/report/element.ts';
import type { Log } from './log.ts';

/** Ways to listen in on the page's objects. A listener cannot fail the page, and all are undone at the end. */
export interface Patches {
  observe(target: object, key: string, on: { read?(): void; written?(was: unknown): void }): void;
  afterCall(target: object, key: string, listener: (self: unknown, args: unknown[]) => void): void;
  guarded<Args extends unknown[]>(listener: (...args: Args) => void): (...args: Args) => void;
  onStop(undo: () => void): void;
}

export interface Adapter {
  /** Starts to watch the app that is mounted on a node, if there is one. */
  visit(node: Node): void;
}

export interface RenderWatch {
  read(): RenderLog;
  functions: unknown[];
  stop(): void;
}

/** Runs in the page's own world, where alone a framework's objects can be seen, and uses nothing outside itself. */
export function watchRenders(
  key: string,
  log: Log,
  describeElement: (node: Node | undefined) => ElementRef | undefined,
  startAdapters: (log: Log, patches: Patches) => Adapter[],
): void {
  if (window !== top || Symbol.for(key) in window) return;
  const undos: (() => void)[] = [];
  let watching = true;

  const patches: Patches = {
    onStop: (undo) => undos.push(undo),
    guarded:
      (listener) =>
      (...args) => {
        try {
          if (watching) listener(...args);
        } catch {
          log.note('Some renders may not be counted: a part of the page could not be read.');
        }
      },
    observe(target, name, on) {
      const plain = Object.getOwnPropertyDescriptor(target, name);
      if (!plain?.writable || !plain.configurable) return;
      let { value } = plain;
      const [read, written] = [on.read, on.written].map((listener) => listener && patches.guarded(listener));
      Object.defineProperty(target, name, {
        get() {
          read?.(undefined);
          return value;
        },
        set(next) {
          const was = value;
          value = next;
          written?.(was);
        },
      });
      undos.push(() => Object.defineProperty(target, name, { ...plain, value }));
    },
    afterCall(target, name, listener) {
      const original = Reflect.get(target, name);
      if (typeof original !== 'function') return;
      const tell = patches.guarded(listener);
      const proxy = new Proxy(original, {
        apply(callee, self, args) {
          const result = Reflect.apply(callee, self, args);
          tell(self, args);
          return result;
        },
      });
      Reflect.set(target, name, proxy);
      // If the page has wrapped it in turn, the proxy stays, and only passes calls on.
      undos.push(() => Reflect.get(target, name) === proxy && Reflect.set(target, name, original));
    },
  };

  const adapters = startAdapters(log, patches);
  const visit = patches.guarded((node: Node) => {
    for (const adapter of adapters) adapter.visit(node);
  });
  function visitAll(root: Document | ShadowRoot): void {
    visit(root);
    for (const element of root.querySelectorAll('*')) {
      visit(element);
      if (element.shadowRoot) visitAll(element.shadowRoot);
    }
  }
  visitAll(document);

  /** The elements of a list's rows have the same path but for their positions. */
  function elementOf(component: number, listed: Set<number>): ElementRef | undefined {
    const node = log.elements[component]?.deref();
    const element = node?.isConnected ? describeElement(node) : undefined;
    if (!element?.selector || !listed.has(component)) return element;
    return { ...element, alike: element.selector.replace(/:nth-of-type\(\d+\)/g, '') };
  }

  const watch: RenderWatch = {
    functions: log.functions,
    read() {
      const { commits, components } = log.data;
      const lists = commits.flatMap(({ groups }) => groups.filter(({ count }) => count > 1));
      const listed = new Set(lists.map(({ component }) => component));
      return {
        ...log.data,
        components: components.map((each, at) => ({ ...each, element: elementOf(at, listed) })),
      };
    },
    stop() {
      watching = false;
      for (const undo of undos.splice(0).reverse()) undo();
      Reflect.deleteProperty(window, Symbol.for(key));
    },
  };
  Object.defineProperty(window, Symbol.for(key), { value: watch, configurable: true });
}
