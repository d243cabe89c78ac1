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
  let updates = new Map<Instance, Update>();
  const groups = new Map<Instance, OpenGroup>();
  const changed = new Map<Instance, boolean>();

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

  function changesDom(was: VNode, is: VNode): boolean {
    if (!Array.isArray(is.children) && was.children !== is.children && !is.suspense) return true;
    if (is.dirs?.some(({ value }, at) => !Object.is(value, was.dirs?.[at]?.value))) return true;
    for (const name in is.props) {
      const [a, b] = [was.props?.[name], is.props[name]];
      if (a !== b && typeof b !== 'function' && log.difference(a, b).change === 'changed') return true;
    }
    return Object.keys(was.props ?? {}).length !== Object.keys(is.props ?? {}).length;
  }

  function whyRebuilt(was: VNode | undefined, is: VNode): Reason | undefined {
    // The branches of a v-if have the keys 0, 1 and so on.
    const isBranch =
      Number.isInteger(is.key) && Number.isInteger(was?.key) && Number(is.key) + Number(was?.key) < 10;
    if (!was || was.type !== is.type || isBranch) return undefined;
    const content = ({ props, children }: VNode): unknown[] => [{ ...props, key: null }, children];
    return log.difference(content(was), content(is)).change === 'changed' ? undefined : { kind: 'key' };
  }

  function patchChildren(was: VNode[], is: VNode[], group: OpenGroup): boolean {
    let differs = was.length !== is.length;
    let byKey: Map<unknown, VNode> | undefined;
    let why: Reason | undefined;
    let added = 0;
    for (const [index, child] of is.entries()) {
      let old = was.at(index);
      if (old?.key !== child.key) {
        differs = true;
        byKey ??= new Map(was.map((each) => [each.key, each]));
        old = child.key === null ? undefined : byKey.get(child.key);
      }
      if (old && old.type === child.type) {
        if (patch(old, child, group)) differs = true;
        continue;
      }
      differs = true;
      // The rows of a list are alike, so a few stand for the rest.
      if (index >= was.length || added++ < 3 || added % 64 === 0) why = whyRebuilt(was.at(index), child);
      mount(child, group, 'mount', why);
    }
    return differs;
  }

  /** Says whether the DOM changed. */
  function patch(was: VNode, is: VNode, parent: OpenGroup): boolean {
    if (was === is) return false;
    if (is.component) {
      if (is.component === was.component) return update(is.component, parent);
      mount(is, parent, 'mount');
      return true;
    }
    const group = isRow(is) ? log.count(parent, componentOf(is), 'update', 0) : parent;
    if (typeof is.type === 'string') group.elements++;
    const differs = patchChildren(childrenOf(was), childrenOf(is), group) || changesDom(was, is);
    if (group !== parent && !differs) group.wasted++;
    return differs;
  }

  function update(instance: Instance, parent: OpenGroup): boolean {
    const before = updates.get(instance);
    if (!before || groups.has(instance)) return changed.get(instance) ?? false;
    const variant = +(before.vnode !== instance.vnode) + (before.stale ? 4 : 0);
    const group = log.count(parent, componentOf(instance.vnode), 'update', variant);
    groups.set(instance, group);
    if (log.asks(group)) log.vote(group, reasonsOf(instance, before));
    const [was, is] = [before.subTree, instance.subTree].map((tree) => (tree ? [tree] : []));
    const differs = patchChildren(was, is, group);
    if (!differs) group.wasted++;
    changed.set(instance, differs);
    return differs;
  }

  /** The group of an instance's parent, which is listed as passed if it did not render. */
  function groupAbove({ parent }: Instance, top: OpenGroup): OpenGroup {
    if (!parent) return top;
    const group =
      groups.get(parent) ?? log.count(groupAbove(parent, top), componentOf(parent.vnode), 'passed', 0);
    groups.set(parent, group);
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
      for (const instance of all.keys())
        if (!groups.has(instance)) update(instance, groupAbove(instance, top));
      for (const map of [groups, changed, all]) map.clear();
    },
    mounted(instance, top, kind) {
      mount(instance.vnode, groupAbove(instance, top), kind);
      groups.clear();
    },
  };
}
