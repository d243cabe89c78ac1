import type { Log } from './log.ts';
import type { vueReader } from './vue-flush.ts';
import type { Instance, Link, Update, VNode } from './vue-instance.ts';
import type { Adapter, Patches } from './watch.ts';

/** Runs in the page, so it uses nothing outside itself. It adds lifecycle hooks to every instance of every app. */
export function watchVue(log: Log, patches: Patches, createReader: typeof vueReader): Adapter {
  const MOST_STALE = 3;
  const APP = '__vue_app__';
  const now = performance.now.bind(performance);
  const watched = new Map<Instance, () => void>();
  const pending = new WeakSet<Instance>();
  const updates = new Map<Instance, Update>();
  let trigger: number[] | undefined;
  let triggers: number[][] = [];
  let startMs = 0;
  const reader = createReader(log, adopt);

  // Vue runs a hook that many instances share once, when all of them have updated.
  const afterFlush = patches.guarded(() => {
    if (updates.size > 0)
      log.commit({ framework: 'Vue', startMs, triggers }, (top) => reader.updates(updates, top));
    updates.clear();
  });

  function staleOf({ effect }: Instance): Link['dep'][] {
    const stale: Link['dep'][] = [];
    let link = Array.isArray(effect?.deps) ? undefined : effect?.deps;
    for (; link && stale.length < MOST_STALE; link = link.nextDep)
      if (link.version !== link.dep.version) stale.push(link.dep);
    return stale;
  }

  function addHook(instance: Instance, name: 'bu' | 'u' | 'm' | 'um', hook: () => void): () => void {
    // First, so that what the page's own hooks go on to change belongs to the next flush.
    instance[name] = [hook, ...(instance[name] ?? [])];
    return () => {
      const rest = instance[name]?.filter((each) => each !== hook);
      instance[name] = rest?.length ? rest : null;
    };
  }

  function countMount(instance: Instance, kind: 'mount' | 'hydrate'): void {
    log.commit({ framework: 'Vue', triggers: [] }, (top) => reader.mounted(instance, top, kind));
  }

  /** One with an async setup has not rendered yet. */
  function awaitMount(instance: Instance): void {
    pending.add(instance);
    const onMounted = patches.guarded(() => countMount(instance, 'mount'));
    patches.onStop(addHook(instance, 'm', onMounted));
  }

  function adopt(instance: Instance): boolean {
    if (watched.has(instance)) return false;
    if (!instance.subTree) {
      if (!pending.has(instance)) awaitMount(instance);
      return true;
    }
    const { effect } = instance;
    const scheduler = effect?.scheduler;
    let { vnode } = instance;
    let stale: Update['stale'];
    const asked = patches.guarded(() => {
      trigger ??= log.stack();
      if (!stale?.length) stale = staleOf(instance);
    });
    if (effect && scheduler)
      effect.scheduler = () => {
        asked();
        scheduler();
      };
    const beforeUpdate = patches.guarded(() => {
      if (updates.size === 0) [startMs, triggers, trigger] = [now(), trigger ? [trigger] : [], undefined];
      if (!updates.has(instance)) updates.set(instance, { vnode, subTree: instance.subTree, stale });
      [vnode, stale] = [instance.vnode, undefined];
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
    if (instance) countMount(instance, 'mount');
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
