export interface PendingTimer {
  repeats: boolean;
  delayMs: number;
  dueInMs: number;
  /** The stack frame that set it. */
  frame: string;
}

export interface TimerWatch {
  pending(): PendingTimer[];
  stop(): void;
}

/**
 * The protocol has no list of timers, so this notes them as they are set. It keeps no callback and changes none.
 * Runs in the page, so it uses nothing outside itself.
 */
export function watchTimers(ownUrl: string): TimerWatch {
  const MIN_DELAY_MS = 30;
  // Entries are text, so that a count of the page's objects does not meet them.
  const timers = new Map<unknown, string>();
  const undo: (() => void)[] = [];

  function observe(name: string, note: (args: unknown[], result: unknown) => void): void {
    const original = Reflect.get(globalThis, name);
    const watched = new Proxy(original, {
      apply(target, self, args) {
        const result = Reflect.apply(target, self, args);
        if (undo.length > 0) note(args, result);
        return result;
      },
    });
    Reflect.set(globalThis, name, watched);
    undo.push(() => Reflect.get(globalThis, name) === watched && Reflect.set(globalThis, name, original));
  }

  const onSet = (repeats: boolean) => (args: unknown[], id: unknown) => {
    const delayMs = typeof args[1] === 'number' ? args[1] : 0;
    if (!repeats && !(delayMs >= MIN_DELAY_MS)) return;
    const frames = String(new Error().stack).split('\n').slice(1);
    const frame = frames.find((line) => !line.includes(ownUrl)) ?? '';
    timers.set(id, JSON.stringify([repeats, delayMs, performance.now() + delayMs, frame]));
  };
  observe('setTimeout', onSet(false));
  observe('setInterval', onSet(true));
  observe('clearTimeout', (args) => timers.delete(args[0]));
  observe('clearInterval', (args) => timers.delete(args[0]));

  function stop(): void {
    for (const restore of undo.splice(0)) restore();
    timers.clear();
    removeEventListener('pagehide', stop);
  }
  // A document that enters the back-forward cache is out of PEN's reach.
  addEventListener('pagehide', stop);

  function pending(): PendingTimer[] {
    const found: PendingTimer[] = [];
    for (const [id, entry] of timers) {
      const [repeats, delayMs, dueAt, frame] = JSON.parse(entry);
      const dueInMs = dueAt - performance.now();
      if (repeats || dueInMs > 0) found.push({ repeats, delayMs, dueInMs, frame });
      else timers.delete(id);
    }
    return found;
  }
  return { pending, stop };
}
