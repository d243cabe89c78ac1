// The parts of React's internals that are read. They are the same from 17 to 19, and minifiers keep their names.
// https://github.com/facebook/react/blob/main/packages/react-reconciler/src/ReactInternalTypes.js

export type Props = Record<string, unknown>;

export interface Fiber {
  tag: number;
  key: string | null;
  index: number;
  type: unknown;
  stateNode: unknown;
  flags: number;
  lanes: number;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  /** The same instance as it was before. */
  alternate: Fiber | null;
  /** A string for text. */
  memoizedProps: Props | null;
  /** The first hook, a class's state, or the state of a root or a Suspense boundary. */
  memoizedState: (Hook & Props) | null;
  dependencies: { firstContext: ContextRead | null } | null;
}

export interface Hook {
  memoizedState: unknown;
  queue: { getSnapshot?: unknown; dispatch?: unknown } | null;
  next: Hook | null;
}

export interface ContextRead {
  context: { displayName?: unknown };
  /** Since React 18. */
  memoizedValue?: unknown;
  next: ContextRead | null;
}

export interface FiberRoot {
  current: Fiber;
  pendingLanes: number;
  containerInfo: Node;
}

/** A provider above the fiber being read, whose value is new. */
export interface NewContext {
  context: unknown;
  before: unknown;
  after: unknown;
  group: number;
}
