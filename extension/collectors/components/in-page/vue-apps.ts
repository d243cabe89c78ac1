import type { Log } from './log.ts';
import type { vueReader } from './vue-flush.ts';
import type { VueHydration } from './vue-hydration.ts';
import type { Instance, Read, Update, VNode } from './vue-instance.ts';
import type { Adapter, Patches } from './watch.ts';

/** Runs in the page, so it uses nothing outside itself. It adds lifecycle hooks to every instance of every app. */
export function watchVue(
  log: Log,
  patches: Patches,
  createReader: typeof vueReader,
  hydration: VueHydration,
): Adapter {
  const MOST_SUSPECTS = 20;
  const APP = '__vue_app__';
  const now = performance.now.bind(performance);
  const watched = new Map<Instance, () => void>();
  const pending = new WeakSet<Instance>();
  const updates = new Map<Instance, Update>();
  let trigger: number[] | undefined;
  let triggers: number[][] = [];
  let startMs = 0;
  let isHydrating = false;
  const reader = createReader(log, adopt);

  // Vue runs a hook that many instances share once, when all of them have updated.
  const afterFlush = patches.guarded(() => {
    if (updates.size > 0)
      log.commit({ framework: 'Vue', startMs, triggers }, (top) => reader.updates(updates, top));
    updates.clear();
  });

  /** A computed is worked out only later, so whether it has changed is not known yet. */
  function suspectsOf({ effect }: Instance): Read[] {
    const suspects: Read[] = [];
    let link = Array.isArray(effect?.deps) ? undefined : effect?.deps;
    for (; link && suspects.length < MOST_SUSPECTS; link = link.nextDep) {
      const { dep, version } = link;
      if (version !== dep.version || dep.computed) suspects.push({ dep, version, was: dep.computed?._value });
    }
    return suspects;
  }

  function noteTrigger(): void {
    if (trigger) return;
    trigger = log.stack();
    // By then Vue has flushed, which may have rendered nothing.
    queueMicrotask(() => queueMicrotask(forgetTrigger));
  }

  function forgetTrigger(): void {
    trigger = undefined;
  }

  function addHook(instance: Instance, name: 'bu' | 'u' | 'm' | 'um', hook: () => void): () => void {
    // First, so that what the page's own hooks go on to change belongs to the next flush.
    instance[name] = [hook, ...(instance[name] ?? [])];
    return () => {
      const rest = instance[name]?.filter((each) => each !== hook);
      instance[name] = rest?.length ? rest : null;
    };
  }

  function countMount(instance: Instance): void {
    log.commit({ framework: 'Vue', triggers: [] }, (top) => {
      reader.mounted(instance, top, isHydrating ? 'hydrate' : 'mount');
      if (isHydrating) hydration.findMismatch(instance);
    });
  }

  /** One with an async setup has not rendered yet. */
  function awaitMount(instance: Instance): void {
    pending.add(instance);
    const onMounted = patches.guarded(() => countMount(instance));
    patches.onStop(addHook(instance, 'm', onMounted));
  }

  function adopt(instance: Instance): boolean {
    if (watched.has(instance)) return false;
    if (!instance.isMounted) {
      if (!pending.has(instance)) awaitMount(instance);
      return true;
    }
    const { effect } = instance;
    const scheduler = effect?.scheduler;
    let { vnode } = instance;
    let suspects: Read[] | undefined;
    const asked = patches.guarded(() => {
      noteTrigger();
      suspects ??= suspectsOf(instance);
    });
    if (effect && scheduler)
      effect.scheduler = () => {
        asked();
        scheduler();
      };
    const beforeUpdate = patches.guarded(() => {
      if (isHydrating) hydration.end();
      isHydrating = false;
      if (updates.size === 0) [startMs, triggers, trigger] = [now(), trigger ? [trigger] : [], undefined];
      const changed = suspects?.filter(({ dep, version }) => dep.version !== version);
      const isOwn =
        changed?.length || suspects?.length === 0 || !(instance.parent && updates.has(instance.parent));
      const stale = isOwn ? (changed ?? []) : undefined;
      if (!updates.has(instance))
        updates.set(instance, { vnode, subTree: instance.subTree, stale, group: undefined, changed: false });
      vnode = instance.vnode;
      suspects = undefined;
    });
    const removals = [
      addHook(instance, 'bu', beforeUpdate),
      addHook(instance, 'u', afterFlush),
      addHook(instance, 'um', () => watched.delete(instance)),
    ];
    watched.set(instance, () => {
      for (const remove of removals) remove();
      if (effect && scheduler) effect.scheduler = scheduler;
    });
    return true;
  }

  const treeOf = (node: Node): VNode | undefined => Reflect.get(node, '_vnode');

  // Vue writes this on the container as soon as an app has mounted.
  const onMounted = patches.guarded((container: Node) => {
    const instance = treeOf(container)?.component;
    log.found('Vue');
    isHydrating = hydration.tookOver(container);
    if (instance) countMount(instance);
  });
  Object.defineProperty(Node.prototype, APP, {
    configurable: true,
    set(this: Node, value) {
      Object.defineProperty(this, APP, { value, configurable: true, writable: true, enumerable: true });
      onMounted(this);
    },
  });
  patches.onStop(() => {
    Reflect.deleteProperty(Node.prototype, APP);
    for (const release of watched.values()) release();
    watched.clear();
  });

  return {
    visit(node) {
      if (Object.hasOwn(node, '__vue__')) log.note('This page has Vue 2, whose renders are not counted.');
      const tree = treeOf(node);
      if (!tree?.component) return;
      log.found('Vue');
      reader.adoptAll(tree);
    },
  };
}
