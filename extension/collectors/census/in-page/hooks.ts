export type Hooks = ReturnType<typeof createHooks>;

/** A frame as `stack` writes it: URL, line, column, name, the function's line and column, and whether `new` called it. */
export type RawFrame = [string, number, number, string, number, number, boolean];

type Note = (self: object, args: unknown[], result: unknown) => void;

/**
 * Watches calls without changing their arguments, results or errors, and undoes all of it at `stop`.
 * Runs in the page, so it uses nothing outside itself.
 */
export function createHooks(ownUrl: string) {
  const MAX_FRAMES = 120;
  const undo = new Set<() => unknown>();
  let isNoting = false;
  let isStopped = false;
  // A page may have put another function in the place of Error. V8 asks the original how to write a stack.
  // https://v8.dev/docs/stack-trace-api#customizing-stack-traces
  const NativeError: ErrorConstructor = Object.getPrototypeOf(TypeError);

  function setProperty(owner: object, key: string, descriptor?: PropertyDescriptor): boolean {
    return descriptor ? Reflect.defineProperty(owner, key, descriptor) : Reflect.deleteProperty(owner, key);
  }

  function toText(_error: Error, sites: NodeJS.CallSite[]): string {
    const frames: string[] = [];
    for (const site of sites) {
      const [url, line] = [site.getScriptNameOrSourceURL(), site.getLineNumber()];
      if (!url || !line || url === ownUrl) continue;
      const frame: RawFrame = [
        url,
        line,
        site.getColumnNumber() ?? 1,
        site.getFunctionName()?.replace(/^.*\./, '') ?? '',
        site.getEnclosingLineNumber() ?? 0,
        site.getEnclosingColumnNumber() ?? 0,
        site.isConstructor(),
      ];
      frames[frames.length] = `[${frame.map((field) => JSON.stringify(field))}]`;
    }
    return `[${frames}]`;
  }

  /** The current stack as JSON: text, so that a count of the page's objects does not meet it. */
  function stack(): string {
    const format = Reflect.getOwnPropertyDescriptor(NativeError, 'prepareStackTrace');
    const limit = NativeError.stackTraceLimit;
    if (!setProperty(NativeError, 'prepareStackTrace', { value: toText, configurable: true })) return '[]';
    try {
      Reflect.set(NativeError, 'stackTraceLimit', MAX_FRAMES);
      const text = String(new NativeError().stack);
      return text.startsWith('[') ? text : '[]';
    } finally {
      Reflect.set(NativeError, 'stackTraceLimit', limit);
      setProperty(NativeError, 'prepareStackTrace', format);
    }
  }

  /** The page's call must not fail, or come back here, because of PEN. */
  function quietly(work: () => void): void {
    if (isNoting || isStopped) return;
    isNoting = true;
    try {
      work();
    } catch {
      // This call goes unnoted.
    } finally {
      isNoting = false;
    }
  }

  function watched(original: object, note: Note): object {
    const traps: ProxyHandler<(...args: unknown[]) => unknown> = {
      apply(target, self, args) {
        const result = Reflect.apply(target, self, args);
        quietly(() => note(self, args, result));
        return result;
      },
      construct(target, args, newTarget) {
        const result = Reflect.construct(target, args, newTarget);
        quietly(() => note(result, args, result));
        return result;
      },
    };
    return new Proxy(original, traps);
  }

  /** Defines a property until `stop`. Leaves alone one that the page has replaced meanwhile. */
  function define(owner: object, key: string, descriptor: PropertyDescriptor, restored?: () => object): void {
    const before = Reflect.getOwnPropertyDescriptor(owner, key);
    if (!setProperty(owner, key, { enumerable: before?.enumerable, configurable: true, ...descriptor }))
      return;
    undo.add(() => {
      const now = Reflect.getOwnPropertyDescriptor(owner, key);
      if (now && now.value === descriptor.value && now.get === descriptor.get)
        setProperty(owner, key, before && { ...before, ...restored?.() });
    });
  }

  /** Runs `note` after each call of a method or a constructor, which the owner may also inherit or lack. */
  function after(owner: object | undefined, key: string, note: Note): void {
    quietly(() => {
      const original = owner && Reflect.get(owner, key);
      if (owner && typeof original === 'function')
        define(owner, key, { value: watched(original, note), writable: true });
    });
  }

  function stop(): void {
    isStopped = true;
    for (const restore of Array.from(undo).reverse())
      try {
        restore();
      } catch {
        // The page has frozen the object. What stays on it does nothing.
      }
    undo.clear();
  }
  // A document that enters the back-forward cache is out of PEN's reach.
  quietly(() => {
    addEventListener('pagehide', stop);
    undo.add(() => removeEventListener('pagehide', stop));
  });

  const prototypeOf = (className: string): object | undefined =>
    Reflect.get(globalThis, className)?.prototype;
  const onStop = (restore: () => unknown): void => void undo.add(restore);
  return { stack, quietly, watched, define, after, prototypeOf, onStop, stop };
}
