export interface WatchedTimer {
  setAtMs: number;
  dueAtMs: number;
  /** The caller's line of a stack trace. */
  caller: string;
}

export interface TimerWatch {
  timers(): WatchedTimer[];
  /** Intervals that were cleared, which is when they count as due. */
  countdowns(): WatchedTimer[];
  stop(): void;
}

/**
 * Runs in the page's own world, the only place from which pending timers can be seen. It lets a recording end
 * as soon as a page has nothing more planned, and names the timer that a late paint or shift waited for.
 * Callbacks are passed on untouched, so stacks and profiles are the page's own.
 */
export function watchTimers(key: string): void {
  const SHORTEST_MS = 50;
  const MOST_TIMERS = 500;
  if (window !== top || Symbol.for(key) in window) return;
  const timers = new Map<unknown, WatchedTimer>();
  const intervals = new Map<unknown, Omit<WatchedTimer, 'dueAtMs'>>();
  const countdowns: WatchedTimer[] = [];
  const now = performance.now.bind(performance);
  const { setTimeout, clearTimeout, setInterval, clearInterval } = window;
  const original = { setTimeout, clearTimeout, setInterval, clearInterval };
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
    setInterval: new Proxy(original.setInterval, {
      apply(target, self, args) {
        const id = Reflect.apply(target, self, args);
        if (watching && intervals.size < MOST_TIMERS)
          intervals.set(id, { setAtMs: now(), caller: String(new Error().stack).split('\n').at(2) ?? '' });
        return id;
      },
    }),
    clearInterval: new Proxy(original.clearInterval, {
      apply(target, self, args) {
        const interval = intervals.get(args[0]);
        // One that an event's handler clears, such as a spinner's, was not what the page waited for.
        if (interval && !window.event && countdowns.length < MOST_TIMERS)
          countdowns.push({ ...interval, dueAtMs: now() });
        intervals.delete(args[0]);
        return Reflect.apply(target, self, args);
      },
    }),
  };
  const watch: TimerWatch = {
    timers: () => [...timers.values()],
    countdowns: () => countdowns,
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
