import type { HookCall, WrittenElement } from '../../model/components/component-source.ts';
import type { Component, Reason } from '../../model/components/render-log.ts';
import type { CodeLocation } from '../../report/location.ts';
import { ancestorsOf, type RenderNode } from './render-tree.ts';

// Finds the line of the user's source that stands for something seen in the running page.

/** The built-in hooks that make each kind of entry in a React component's list of hooks. */
const MAKERS: Partial<Record<Reason['kind'], RegExp>> = {
  state: /^use(?:State|Reducer|Transition|Optimistic)$/,
  store: /^useSyncExternalStore$/,
  memo: /^use(?:Memo|Callback)$/,
  effect: /^use(?:(?:Layout|Insertion)?Effect|ImperativeHandle)$/,
};
/** What Redux, Zustand, Valtio and React Query call their hooks. It only chooses among several custom ones. */
const SUBSCRIBES = /(?:Selector|Store|Snapshot|Query)$/;
const BUILT_IN =
  /^use(?:State|Reducer|Transition|Optimistic|SyncExternalStore|Memo|Callback|\w*Effect|ImperativeHandle|Ref|Context|Id|DeferredValue|DebugValue|EffectEvent)$/;

export function lineIn({ location }: Component, line: number | undefined): CodeLocation | undefined {
  return location && (line === undefined ? location : { ...location, line, column: undefined });
}

/** The call that made a hook. A custom hook holds an unknown number, so the count is sure only up to the first one. */
export function hookCallOf({ source }: Component, { kind, hook }: Reason): HookCall | undefined {
  const maker = MAKERS[kind];
  if (!source || !hook || !maker) return undefined;
  const [index, total] = hook;
  const calls = source.hooks.filter(({ name }) => maker.test(name) || !BUILT_IN.test(name));
  const [direct, custom] = [true, false].map((is) => calls.filter(({ name }) => maker.test(name) === is));
  if (direct.length === total) return direct[index];
  if (custom.length === 0) return undefined;
  const subscriptions = kind === 'store' ? calls.filter(({ name }) => SUBSCRIBES.test(name)) : [];
  if (subscriptions.length === total) return subscriptions[index];
  if (index < calls.indexOf(custom[0])) return calls[index];
  const fromEnd = calls.length - (total - index);
  if (fromEnd > calls.indexOf(custom[custom.length - 1])) return calls[fromEnd];
  if (custom.length === 1) return custom[0];
  return calls.length === total ? calls[index] : undefined;
}

export interface Written {
  /** The component in whose source it stands. */
  author: RenderNode;
  element?: WrittenElement;
  location?: CodeLocation;
}

/** The nearest of some components, nearest first, with an element that passes a test. */
function search(candidates: RenderNode[], test: (element: WrittenElement) => boolean): Written | undefined {
  for (const author of candidates) {
    const element = author.component.source?.elements.find(test);
    if (element) return { author, element, location: lineIn(author.component, element.line) };
  }
  return undefined;
}

const ownAbove = (node: RenderNode): RenderNode[] =>
  ancestorsOf(node).filter(({ component }) => component.isOwn);

/** Where the node's element is written. A component can be imported under another name, so its props identify it too. */
export function whereWritten(node: RenderNode): Written | undefined {
  const above = ownAbove(node);
  const name = node.component.name.replace(/^<|>$/g, '');
  const props = node.reasons.flatMap((reason) =>
    reason.kind === 'prop' && reason.name !== 'children' ? (reason.name ?? []) : [],
  );
  const isNamed = (element: WrittenElement): boolean => element.name.split('.').at(-1) === name;
  const hasProps = (element: WrittenElement): boolean => props.every((prop) => element.props.has(prop));
  const isRow = (element: WrittenElement): boolean => node.count > 1 && element.props.has('key');
  return (
    search(above, (element) => isNamed(element) && hasProps(element) && isRow(element)) ??
    search(above, (element) => isNamed(element) && hasProps(element)) ??
    search(above, isNamed) ??
    search(above.slice(0, 1), (element) => hasProps(element) && (props.length > 0 || isRow(element))) ??
    (above[0] && { author: above[0], location: above[0].component.location })
  );
}

/** Where a prop's value is made, through the components that only pass it on. */
export function whereMade(node: RenderNode, prop: string): Written | undefined {
  const written = whereWritten(node);
  const made = written?.element?.props.get(prop);
  if (!written || !made) return written;
  const isInherited =
    made.isPassedOn && written.author.reasons.some(({ kind, name }) => kind === 'prop' && name === prop);
  return (
    (isInherited && whereMade(written.author, prop)) || {
      ...written,
      location: lineIn(written.author.component, made.line),
    }
  );
}

/** Where the value of a context is made: in the user's provider, or in what the user passes to a library's. */
export function whereProvided(provider: RenderNode): Written | undefined {
  if (!provider.component.isOwn) {
    const outermost = [provider, ...ancestorsOf(provider)].find(
      ({ parent }) => !parent || parent.component.isOwn,
    );
    const prop = outermost?.reasons.find(({ kind, name }) => kind === 'prop' && name !== 'children')?.name;
    if (outermost && prop) return whereMade(outermost, prop);
  }
  const candidates = [provider, ...ancestorsOf(provider)].filter(({ component }) => component.isOwn);
  const hasValue = ({ props }: WrittenElement): boolean => props.has('value');
  const written =
    search(
      candidates.slice(0, 2),
      (element) => hasValue(element) && /(?:Provider|Context|Ctx)$/.test(element.name),
    ) ??
    // Since React 19 a context is its own provider, whatever it is called.
    search(candidates.slice(0, 1), (element) => hasValue(element) && element.props.size === 1);
  if (!written) return candidates[0] && { author: candidates[0], location: candidates[0].component.location };
  return {
    ...written,
    location: lineIn(written.author.component, written.element?.props.get('value')?.line),
  };
}
