export interface WatchedTimer {
  setAtMs: number;
  dueAtMs: number;
  /** The caller's line of a stack trace. */
  caller: string;
}

export interface TimerWatch {
  timers(): WatchedTimer[];
  stop(): void;
}

/**
 * Runs in the page's own world, the only place from which pending timers can be seen. It lets a recording end
 * as soon as a page has nothing more planned.
 * Callbacks are passed on untouched, so stacks and profiles are the page's own.
 */
export function watchTimers(key: string): void {
  const SHORTEST_MS = 50;
  const MOST_TIMERS = 500;
  if (window !== top || Symbol.for(key) in window) return;
  const timers = new Map<unknown, WatchedTimer>();
  const now = performance.now.bind(performance);
  const { setTimeout, clearTimeout } = window;
  const original = { setTimeout, clearTimeout };
  let watching = true;

  const proxies = {
    setTimeout: new Proxy(original.setTimeout, {
      apply(target, self, args) {
        const id = Reflect.apply(target, self, args);
        const delayMs = args[1];
        if (watching && typeof delayMs === 'number' && delayMs >= SHORTEST_MS && timers.size < MOST_TIMERS) {
          const caller = String(new Error().stack).split('\n').at(2) ?? '';
          timers.set(id, { setAtMs: now(), dueAtMs: now() + delayMs, caller });
        }
        return id;
      },
    }),
    clearTimeout: new Proxy(original.clearTimeout, {
      apply(target, self, args) {
        if ((timers.get(args[0])?.dueAtMs ?? 0) > now()) timers.delete(args[0]);
        return Reflect.apply(target, self, args);
      },
    }),
  };
  const watch: TimerWatch = {
    timers: () => [...timers.values()],
    stop() {
      watching = false;
      // If the page has wrapped them in turn, the proxies stay, and only pass calls on.
      for (const [name, proxy] of Object.entries(proxies))
        if (Reflect.get(window, name) === proxy) Reflect.set(window, name, Reflect.get(original, name));
      Reflect.deleteProperty(window, Symbol.for(key));
    },
  };
  Object.assign(window, proxies);
  Object.defineProperty(window, Symbol.for(key), { value: watch, configurable: true });
}
