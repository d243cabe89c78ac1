import type { Reason } from '../../../../shared/model/components/render-log.ts';
import type { Fiber, Hook, NewContext } from './fiber.ts';
import type { Log } from './log.ts';

export type ReactReasons = (log: Log, fiber: Fiber, before: Fiber, contexts: NewContext[]) => Reason[];

/** Runs in the page, so it uses nothing outside itself. Why one component rendered again. */
export const reactReasons: ReactReasons = (log, fiber, before, contexts) => {
  const CLASS_COMPONENT = 1;
  const reasons: Reason[] = [];
  const field = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;

  function compareFields(kind: 'prop' | 'state', was: object | null, is: object | null): void {
    if (was === is) return;
    for (const name of new Set([...Object.keys(is ?? {}), ...Object.keys(was ?? {})])) {
      const [a, b] = [field(was, name), field(is, name)];
      if (!Object.is(a, b)) reasons.push({ kind, name, ...log.difference(a, b) });
    }
  }

  /** A memo's state is `[value, dependencies]`, as is a callback's; an effect's has `create` and `deps`. */
  function kindOf({ queue, memoizedState: state }: Hook): Reason['kind'] | undefined {
    if (queue) return queue.getSnapshot ? 'store' : 'state';
    if (Array.isArray(state)) return state.length === 2 && Array.isArray(state[1]) ? 'memo' : undefined;
    return typeof field(state, 'create') === 'function' ? 'effect' : undefined;
  }

  function compareHook(kind: Reason['kind'], was: unknown, is: unknown): Partial<Reason> | undefined {
    if (kind === 'state' || kind === 'store') return log.difference(was, is);
    const [a, b] = [was, is].map((state) => field(state, kind === 'memo' ? '1' : 'deps'));
    if (!Array.isArray(a) || !Array.isArray(b) || a.every((each, at) => Object.is(each, b[at])))
      return undefined;
    const { change } = log.difference(a, b);
    const isCallback = kind === 'memo' && typeof field(is, '0') === 'function';
    return change === 'changed' || isCallback ? undefined : { change, code: log.code(field(is, 'create')) };
  }

  function compareHooks(): void {
    const totals = new Map<string, number>();
    const found: [Reason, number][] = [];
    let was: Hook | null = before.memoizedState;
    for (let is: Hook | null = fiber.memoizedState; is && was; is = is.next, was = was.next) {
      const kind = kindOf(is);
      if (!kind) continue;
      const index = totals.get(kind) ?? 0;
      totals.set(kind, index + 1);
      if (Object.is(was.memoizedState, is.memoizedState)) continue;
      const difference = compareHook(kind, was.memoizedState, is.memoizedState);
      if (difference) found.push([{ kind, ...difference }, index]);
    }
    for (const [reason, index] of found)
      reasons.push({ ...reason, hook: [index, totals.get(reason.kind) ?? 0] });
  }

  /** With its index for a key, a row takes over its neighbour's data when the list shifts. */
  function tookOverData(): boolean {
    if (fiber.key !== String(fiber.index)) return false;
    const [next, nextBefore] = [fiber.sibling?.memoizedProps, before.sibling?.memoizedProps];
    return reasons.some(({ kind, name = '', change }) => {
      const [was, is] = [before.memoizedProps?.[name], fiber.memoizedProps?.[name]];
      const isData = kind === 'prop' && change === 'changed' && typeof is === 'object' && is && was;
      return isData && (next?.[name] === was || nextBefore?.[name] === is);
    });
  }

  compareFields('prop', before.memoizedProps, fiber.memoizedProps);
  if (tookOverData()) reasons.push({ kind: 'index-key' });
  if (before.memoizedProps !== fiber.memoizedProps && !log.data.components[log.known(fiber.type) ?? -1]?.memo)
    reasons.push({ kind: 'parent' });
  if (fiber.tag === CLASS_COMPONENT) compareFields('state', before.memoizedState, fiber.memoizedState);
  else compareHooks();
  const read = new Set<unknown>();
  for (let each = fiber.dependencies?.firstContext; each; each = each.next) {
    const { context } = each;
    const provided = contexts.findLast((provider) => provider.context === context);
    if (!provided || provided.before === provided.after || read.has(context)) continue;
    read.add(context);
    const name = typeof context.displayName === 'string' ? context.displayName : undefined;
    const difference = log.difference(provided.before, provided.after);
    reasons.push({ kind: 'context', name, provider: provided.group, ...difference });
  }
  return reasons;
};
