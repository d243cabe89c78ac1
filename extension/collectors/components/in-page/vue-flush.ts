import type { Reason, RenderKind } from '../../../../shared/model/components/render-log.ts';
import type { Log, OpenGroup } from './log.ts';
import type { Instance, Update, VNode } from './vue-instance.ts';

export interface VueReader {
  /** Counts the updates of one flush, and what they mounted. */
  updates(updates: Map<Instance, Update>, top: OpenGroup): void;
  mounted(instance: Instance, top: OpenGroup, kind: RenderKind): void;
  /** Starts to watch an instance and all under it, and counts nothing. */
  adoptAll(vnode: VNode): void;
}

/**
 * Runs in the page, so it uses nothing outside itself. `adopt` starts to watch an instance, and says whether it is
 * new. Vue tells only which instances updated, so the rest comes from comparing their old and new virtual nodes.
 */
export function vueReader(log: Log, adopt: (instance: Instance) => boolean): VueReader {
  const MOST_REASONS = 3;
  const FULL_PROPS = 16;
  let updates = new Map<Instance, Update>();
  const passed = new Map<Instance, OpenGroup>();

  const isVNode = (value: unknown): value is VNode =>
    typeof value === 'object' && value !== null && '__v_isVNode' in value;
  const isRow = ({ type, key }: VNode): boolean => key !== null && typeof type === 'string';

  function childrenOf({ suspense, children }: VNode): VNode[] {
    const all = suspense ? [suspense.activeBranch, suspense.pendingBranch] : children;
    return Array.isArray(all) ? all.filter(isVNode) : [];
  }

  function componentOf({ type, component: instance }: VNode): number {
    const known = log.known(type);
    if (known !== undefined) return known;
    if (!instance) return log.describe(type, { name: `<${type}>`, memo: false, functions: [] });
    const { name, __name: fileName, setup } = instance.type;
    const index = log.describe(type, {
      name: String([name, fileName].find((each) => typeof each === 'string') ?? ''),
      memo: true,
      functions: [instance.render ?? type, setup],
    });
    const first = instance.subTree?.el;
    const node = first instanceof CharacterData ? first.nextElementSibling : first;
    if (node instanceof Node) log.elements[index] = new WeakRef(node);
    return index;
  }

  function mount(vnode: VNode, parent: OpenGroup, kind: RenderKind, why?: Reason): void {
    const { component: instance } = vnode;
    // KeepAlive brings an instance back without rendering it, and an async one renders later.
    if (instance && (!adopt(instance) || !instance.isMounted)) return;
    const group =
      instance || isRow(vnode) ? log.count(parent, componentOf(vnode), why ? 'remount' : kind, 0) : parent;
    if (why && group !== parent && log.asks(group)) log.vote(group, [why]);
    if (typeof vnode.type === 'string') group.elements++;
    for (const child of instance?.subTree ? [instance.subTree] : childrenOf(vnode)) mount(child, group, kind);
  }

  /** The props that Vue compares: it skips the listeners for events that the component declares. */
  function propNames(was: VNode, is: VNode): string[] {
    const emits = Object.keys(is.component?.emitsOptions ?? {}).map((name) =>
      name.replaceAll('-', '').toLowerCase(),
    );
    const isEmit = (name: string): boolean =>
      /^on[^a-z]/.test(name) &&
      emits.includes(
        name
          .slice(2)
          .replace(/-|Once$/g, '')
          .toLowerCase(),
      );
    return Object.keys({ ...was.props, ...is.props }).filter(
      (name) => name !== 'key' && !Object.is(was.props?.[name], is.props?.[name]) && !isEmit(name),
    );
  }

  function reasonsOf({ vnode: is }: Instance, { vnode: was, stale }: Update): Reason[] {
    const own = stale?.slice(0, MOST_REASONS).map(({ dep: { key, computed }, was: value }): Reason => {
      if (!computed) return { kind: 'state', name: typeof key === 'string' ? key : undefined };
      return { kind: 'computed', ...log.difference(value, computed._value), code: log.code(computed.fn) };
    });
    const props = propNames(was, is).map(
      (name): Reason => ({ kind: 'prop', name, ...log.difference(was.props?.[name], is.props?.[name]) }),
    );
    if (own) return [...(own.length > 0 ? own : [{ kind: 'state' } satisfies Reason]), ...props];
    return props.length > 0 ? props : [{ kind: 'parent' }];
  }

  /** An object, such as a style, is compared by its fields. */
  function differs(was: unknown, is: unknown): boolean {
    if (typeof is !== 'object' || typeof was !== 'object' || !is || !was) return typeof is !== 'function';
    for (const key in is) if (Reflect.get(is, key) !== Reflect.get(was, key)) return true;
    for (const key in was) if (!(key in is)) return true;
    return false;
  }

  function changesDom(was: VNode, is: VNode): boolean {
    if (was.children !== is.children && !Array.isArray(is.children) && !is.suspense) return true;
    if (is.dirs?.some(({ value }, at) => !Object.is(value, was.dirs?.[at]?.value))) return true;
    const before = was.props;
    const after = is.props;
    if (before === after) return false;
    if (!before || !after) return true;
    for (const name in after)
      if (before[name] !== after[name] && differs(before[name], after[name])) return true;
    // A compiled template gives an element the same props each time, unless it binds an object of them.
    if (is.patchFlag <= 0 || is.patchFlag & FULL_PROPS)
      for (const name in before) if (!(name in after)) return true;
    return false;
  }

  function whyRebuilt(was: VNode | undefined, is: VNode): Reason | undefined {
    // The branches of a v-if have the keys 0, 1 and so on.
    const isBranch =
      Number.isInteger(is.key) && Number.isInteger(was?.key) && Number(is.key) + Number(was?.key) < 10;
    if (!was || was.type !== is.type || isBranch) return undefined;
    const content = ({ props, children }: VNode): unknown[] => [{ ...props, key: null }, children];
    return log.difference(content(was), content(is)).change === 'changed' ? undefined : { kind: 'key' };
  }

  function patchChildren(was: VNode[], is: VNode[], group: OpenGroup, inBlock = false): boolean {
    let changes = was.length !== is.length;
    let byKey: Map<unknown, VNode> | undefined;
    let why: Reason | undefined;
    let added = 0;
    for (let index = 0; index < is.length; index++) {
      const child = is[index];
      let old: VNode | undefined = was[index];
      if (old?.key !== child.key) {
        changes = true;
        byKey ??= new Map(was.map((each) => [each.key, each]));
        old = child.key === null ? undefined : byKey.get(child.key);
      }
      if (old && old.type === child.type) {
        if (patch(old, child, group, inBlock)) changes = true;
        continue;
      }
      changes = true;
      // The rows of a list are alike, so a few stand for the rest.
      if (index >= was.length || added++ < 3 || added % 64 === 0) why = whyRebuilt(was.at(index), child);
      mount(child, group, 'mount', why);
    }
    return changes;
  }

  /** Vue's compiler lists the nodes of a block that can change, and only those need comparing, at any depth. */
  function patchInside(was: VNode, is: VNode, group: OpenGroup, inBlock: boolean): boolean {
    const before = was.dynamicChildren;
    const after = is.dynamicChildren;
    if (
      before &&
      after?.length === before.length &&
      !is.suspense &&
      (after.length > 0 || typeof is.type === 'string')
    )
      return patchChildren(before, after, group, true);
    if (inBlock && !after && typeof is.type === 'string') return false;
    const hasNodes = is.suspense || Array.isArray(is.children) || Array.isArray(was.children);
    return Boolean(hasNodes) && patchChildren(childrenOf(was), childrenOf(is), group);
  }

  /** Says whether the DOM changed. */
  function patch(was: VNode, is: VNode, parent: OpenGroup, inBlock: boolean): boolean {
    if (was === is) return false;
    if (is.component) {
      if (is.component === was.component) return update(is.component, parent);
      mount(is, parent, 'mount');
      return true;
    }
    const group = isRow(is) ? log.count(parent, componentOf(is), 'update', 0) : parent;
    if (typeof is.type === 'string') group.elements++;
    const changes = patchInside(was, is, group, inBlock) || changesDom(was, is);
    if (group !== parent && !changes) group.wasted++;
    return changes;
  }

  function update(instance: Instance, parent: OpenGroup): boolean {
    const before = updates.get(instance);
    if (!before || before.group) return before?.changed ?? false;
    const variant = +(before.vnode !== instance.vnode) + (before.stale ? 4 : 0);
    const group = log.count(parent, componentOf(instance.vnode), 'update', variant);
    before.group = group;
    if (log.asks(group)) log.vote(group, reasonsOf(instance, before));
    const was = before.subTree;
    const is = instance.subTree;
    before.changed =
      was && is && was.type === is.type && was.key === is.key
        ? patch(was, is, group, false)
        : patchChildren(was ? [was] : [], is ? [is] : [], group);
    if (!before.changed) group.wasted++;
    return before.changed;
  }

  /** The group of an instance's parent, which is listed as passed if it did not render. */
  function groupAbove({ parent }: Instance, top: OpenGroup): OpenGroup {
    if (!parent) return top;
    const group =
      updates.get(parent)?.group ??
      passed.get(parent) ??
      log.count(groupAbove(parent, top), componentOf(parent.vnode), 'passed', 0);
    passed.set(parent, group);
    return group;
  }

  function adoptAll(vnode: VNode): void {
    const { component: instance } = vnode;
    if (instance) adopt(instance);
    for (const child of instance?.subTree ? [instance.subTree] : childrenOf(vnode)) adoptAll(child);
  }

  return {
    adoptAll,
    updates(all, top) {
      updates = all;
      // Vue updates a parent before its children.
      for (const [instance, { group }] of all) if (!group) update(instance, groupAbove(instance, top));
      passed.clear();
    },
    mounted(instance, top, kind) {
      mount(instance.vnode, groupAbove(instance, top), kind);
      passed.clear();
    },
  };
}
