import type { Fiber, FiberRoot } from './fiber.ts';
import type { Log } from './log.ts';
import type { ReadCommit } from './react-commit.ts';
import type { WatchMismatches } from './react-mismatch.ts';
import type { Adapter, Patches } from './watch.ts';

/**
 * Runs in the page, so it uses nothing outside itself. It listens on each root's own fields and installs no DevTools
 * hook, which would need a reload, turn on React's profiling and keep React DevTools from starting.
 */
export function watchReact(
  log: Log,
  patches: Patches,
  read: ReadCommit,
  watchMismatches: WatchMismatches,
): Adapter {
  const MOST_TRIGGERS = 4;
  const now = performance.now.bind(performance);
  const watched = new WeakSet<object>();

  function watchRoot(root: FiberRoot): void {
    let triggers: { lanes: number; stack: number[] }[] = [];
    let startMs: number | undefined;
    const mismatches = watchMismatches(log, patches, root);
    // An update adds its lane at once, while the code that asked for it is on the stack.
    patches.observe(root, 'pendingLanes', {
      written(was) {
        const lanes = root.pendingLanes & ~Number(was);
        if (lanes === 0) return;
        startMs = undefined;
        if (triggers.length < MOST_TRIGGERS) triggers.push({ lanes, stack: log.stack() });
      },
    });
    // React looks at this field as it starts a render.
    patches.observe(root, 'timeoutHandle', {
      read() {
        startMs ??= now();
      },
    });
    // The new tree becomes current when the DOM has been changed, before any layout effect.
    patches.observe(root, 'current', {
      written(was) {
        if (was === root.current) return;
        const done = triggers.filter(({ lanes }) => lanes & ~root.pendingLanes);
        triggers = triggers.filter((trigger) => !done.includes(trigger));
        log.commit({ framework: 'React', startMs, triggers: done.map(({ stack }) => stack) }, (top) => {
          read(root.current, top);
          mismatches.committed();
        });
        startMs = undefined;
      },
    });
  }

  const isRoot = (value: unknown): value is FiberRoot =>
    typeof value === 'object' && value !== null && 'current' in value && 'pendingLanes' in value;

  function visit(node: object): void {
    const key = Object.keys(node).find((name) => name.startsWith('__reactContainer$'));
    const fiber: Fiber | undefined = key && Reflect.get(node, key);
    const root = fiber?.stateNode;
    if (!isRoot(root)) {
      if (root || Reflect.get(node, '_reactRootContainer'))
        log.note('This page has a React older than 17, whose renders are not counted.');
    } else if (!watched.has(root)) {
      watched.add(root);
      log.found('React');
      watchRoot(root);
    }
  }

  // A new root's container gets a listener for every event, this rare one included, before the first render.
  patches.afterCall(EventTarget.prototype, 'addEventListener', (target, [type]) => {
    if (type === 'lostpointercapture' && target instanceof Node) visit(target);
  });
  return { visit };
}
