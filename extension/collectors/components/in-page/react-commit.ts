import type { Reason, RenderKind } from '../../../../shared/model/components/render-log.ts';
import type { Fiber, NewContext, Props } from './fiber.ts';
import type { Log, OpenGroup } from './log.ts';
import type { ReactReasons } from './react-reasons.ts';

export type ReadCommit = (root: Fiber, top: OpenGroup) => void;

/**
 * Runs in the page, so it uses nothing outside itself. Gives a function that counts the renders of the commit that
 * has just made `root` current. It enters only the parts of the tree that React itself entered.
 */
export function reactCommitReader(log: Log, reasonsOf: ReactReasons): ReadCommit {
  // https://github.com/facebook/react/blob/main/packages/react-reconciler/src/ReactWorkTags.js
  const FUNCTION = 0;
  const CLASS = 1;
  const ROOT = 3;
  const HOST = 5;
  const TEXT = 6;
  const FRAGMENT = 7;
  const PROVIDER = 10;
  const FORWARD_REF = 11;
  const SUSPENSE = 13;
  const MEMO = 14;
  const SIMPLE_MEMO = 15;
  const HOISTABLE = 26;
  const SINGLETON = 27;
  const PERFORMED_WORK = 1;
  const contexts: NewContext[] = [];

  const field = (value: unknown, key: string): unknown =>
    Object(value) === value ? Reflect.get(Object(value), key) : undefined;
  const isComponent = (tag: number): boolean =>
    tag === FUNCTION || tag === SIMPLE_MEMO || tag === FORWARD_REF || tag === CLASS;
  const isHost = (tag: number): boolean => tag === HOST || tag === HOISTABLE || tag === SINGLETON;
  /** Keyed elements are listed like components, since they are the rows of a list that has no component for one. */
  const isListed = ({ tag, key }: Fiber): boolean =>
    isComponent(tag) || (key !== null && (tag === HOST || tag === FRAGMENT));

  function firstElement(fiber: Fiber): Node | undefined {
    if (isHost(fiber.tag) && fiber.stateNode instanceof Node) return fiber.stateNode;
    for (let child = fiber.child; child; child = child.sibling) {
      const element = firstElement(child);
      if (element) return element;
    }
    return undefined;
  }

  function describe(fiber: Fiber): number {
    const { type, tag } = fiber;
    if (!isComponent(tag))
      return log.describe(type, { name: `<${type ?? 'Fragment'}>`, memo: false, functions: [] });
    const main = tag === FORWARD_REF ? field(type, 'render') : type;
    const prototype = tag === CLASS ? field(type, 'prototype') : undefined;
    const names = [field(type, 'displayName'), field(main, 'displayName'), field(main, 'name')];
    const isPure = field(prototype, 'isPureReactComponent') || field(prototype, 'shouldComponentUpdate');
    const index = log.describe(type, {
      name: String(names.find((name) => name && typeof name === 'string') ?? ''),
      memo: tag === SIMPLE_MEMO || fiber.return?.tag === MEMO || Boolean(isPure),
      functions: [main, field(prototype, 'render')],
    });
    const element = firstElement(fiber);
    if (element) log.elements[index] = new WeakRef(element);
    return index;
  }

  const componentOf = (fiber: Fiber): number => log.known(fiber.type) ?? describe(fiber);

  function differs(was: unknown, is: unknown, name: string): boolean {
    if (typeof is === 'function' && typeof was === 'function') return false;
    if (name === 'children') return typeof is !== 'object' || typeof was !== 'object';
    if (name === 'ref') return false;
    if (typeof is !== 'object' || typeof was !== 'object' || !is || !was) return !Object.is(was, is);
    for (const key in is) if (Reflect.get(is, key) !== Reflect.get(was, key)) return true;
    for (const key in was) if (!(key in is)) return true;
    return false;
  }

  /** React 19 flags every element that got new props, also when they are equal. Handlers are not in the DOM. */
  function changesDom(was: Props | null, is: Props | null): boolean {
    if (was === is || !was || !is) return false;
    for (const name in is) if (is[name] !== was[name] && differs(was[name], is[name], name)) return true;
    for (const name in was) if (!(name in is) && was[name] !== undefined) return true;
    return false;
  }

  function mount(fiber: Fiber, parent: OpenGroup, kind: RenderKind, why?: Reason): void {
    const isRebuilt = why && fiber.tag !== MEMO;
    let group = parent;
    if (isListed(fiber)) {
      group = log.count(parent, componentOf(fiber), isRebuilt ? 'remount' : kind, 0);
      if (isRebuilt && log.asks(group)) log.vote(group, [why]);
    }
    if (isHost(fiber.tag)) group.elements++;
    for (let child = fiber.child; child; child = child.sibling)
      mount(child, group, kind, isRebuilt ? undefined : why);
  }

  /** Whether a new fiber only replaces the one that stood in its place. */
  function whyRebuilt(fiber: Fiber, old: Fiber): Reason | undefined {
    const inner = (each: Fiber): Fiber => (each.tag === MEMO && each.child) || each;
    const [is, was] = [inner(fiber), inner(old)];
    if (is.tag !== was.tag || !isListed(is)) return undefined;
    if (is.type !== was.type) return componentOf(was) === componentOf(is) ? { kind: 'type' } : undefined;
    // React 17 has dropped the old props by now.
    const isSame =
      old.memoizedProps && log.difference(old.memoizedProps, fiber.memoizedProps).change !== 'changed';
    return fiber.key !== old.key && isSame ? { kind: 'key' } : undefined;
  }

  const isDehydrated = ({ tag, memoizedState: state }: Fiber): boolean =>
    Boolean(tag === ROOT ? state?.isDehydrated : tag === SUSPENSE && state?.dehydrated);

  /** Says whether the DOM changed. */
  function updateChildren(fiber: Fiber, before: Fiber, group: OpenGroup): boolean {
    if (fiber.child === before.child) return false;
    let changed = false;
    let old = before.child;
    let why: Reason | undefined;
    let added = 0;
    for (let child = fiber.child; child; child = child.sibling, old = old?.sibling ?? null) {
      if (child.alternate !== old) changed = true;
      if (child.alternate) {
        if (update(child, child.alternate, group)) changed = true;
        continue;
      }
      changed = true;
      // The rows of a list are alike, so a few stand for the rest.
      if (!old) why = undefined;
      else if (added++ < 3 || added % 64 === 0) why = whyRebuilt(child, old);
      mount(child, group, isDehydrated(before) ? 'hydrate' : 'mount', why);
    }
    return changed || old !== null;
  }

  function readsNewContext({ dependencies }: Fiber): boolean {
    for (let read = dependencies?.firstContext; read; read = read.next)
      for (const { context, before, after } of contexts)
        if (context === read.context && before !== after) return true;
    return false;
  }

  function updateProvider(fiber: Fiber, before: Fiber, group: OpenGroup): boolean {
    const was = before.memoizedProps?.value;
    const is = fiber.memoizedProps?.value;
    if (was === is && contexts.length === 0) return updateChildren(fiber, before, group);
    // One that kept its value still hides another's. Since React 19 a context is its own provider.
    contexts.push({
      context: field(fiber.type, '_context') ?? fiber.type,
      before: was,
      after: is,
      group: group.index,
    });
    const changed = updateChildren(fiber, before, group);
    contexts.pop();
    return changed;
  }

  function update(fiber: Fiber, before: Fiber, parent: OpenGroup): boolean {
    const { tag, memoizedProps: props } = fiber;
    const hasNewProps = props !== before.memoizedProps;
    if (tag === TEXT) return hasNewProps;
    if (tag === PROVIDER) return updateProvider(fiber, before, parent);
    let group = parent;
    let rendered = false;
    if (isListed(fiber)) {
      rendered = isComponent(tag) ? (fiber.flags & PERFORMED_WORK) !== 0 : hasNewProps;
      if (!rendered && fiber.child === before.child) return false;
      // Instances that rendered for different kinds of reason are kept apart.
      const variant = !rendered ? 0 : hasNewProps ? (before.lanes ? 3 : 1) : readsNewContext(fiber) ? 2 : 4;
      group = log.count(parent, componentOf(fiber), rendered ? 'update' : 'passed', variant);
      if (rendered && log.asks(group) && isComponent(tag))
        log.vote(group, reasonsOf(log, fiber, before, contexts));
    }
    let changed = fiber.child !== before.child && updateChildren(fiber, before, group);
    if (hasNewProps && isHost(tag)) {
      group.elements++;
      changed ||= changesDom(before.memoizedProps, props);
    }
    if (rendered && !changed) group.wasted++;
    return changed;
  }

  return (root, top) => {
    contexts.length = 0;
    if (root.alternate) updateChildren(root, root.alternate, top);
  };
}
