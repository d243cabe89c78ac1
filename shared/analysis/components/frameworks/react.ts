import type { Framework } from './framework.ts';

export const react: Framework = {
  effect:
    /^use(?:Layout)?Effect\(\) callback|(?:^|\.)componentDid(?:Mount|Update)$|^commitHookEffectListMount$/,
  cached: /^useMemo\(\) callback|^(?:mount|update)Memo$/,
  effectWord: 'An effect',
  setState: 'set state',
  alsoMemo: ({ subject }) => `Wrap ${subject} in memo too, or it still renders with its parent.`,
  fixes: {
    'unstable-context': () =>
      'Keep that value in useMemo (and its functions in useCallback), or outside the component.',
    'unstable-prop': ({ value }) => `Keep ${value} in useMemo, or outside the component.`,
    'unstable-callback': ({ value }) =>
      `Keep ${value} in useCallback, and let the child pass what differs by row.`,
    'unstable-selector': () =>
      'Select single values, or compare the result shallowly (useShallow, shallowEqual, createSelector).',
    'unstable-dependency': () =>
      'Depend on the plain values, or keep that dependency in useMemo or useCallback.',
    'wide-context': ({ subject }) =>
      `Split the context, so that ${subject} reads one without what changes often.`,
    'wide-subscription': ({ subject }) =>
      `Give ${subject} a selector that returns only what it shows, such as selectedId === id.`,
    'wide-prop': ({ value }) => `In place of ${value}, pass each one only its own result, such as a boolean.`,
    'state-too-high': ({ subject, value }) =>
      `Move ${value} down into the component that uses it, or wrap ${subject} in memo.`,
    'inline-list': ({ author, value }) =>
      `Move ${value} out of ${author} into the component that uses it, or make the list a component in memo.`,
    'new-key': () => "Use a key that stays the same, such as the item's ID.",
    'new-type': ({ subject, author }) => `Declare ${subject} outside ${author}.`,
    'index-key': () => "Use the item's ID as the key, with the row in memo.",
    'costly-render': ({ value }) =>
      `Keep the result of ${value} in useMemo, or work it out once outside the component.`,
    'needed-work': () =>
      'Make that work cheaper, or keep it from blocking input with useDeferredValue or a worker.',
    'long-list': () =>
      'Render only the rows in view: virtualise the list (TanStack Virtual, react-window) or paginate it.',
    'costly-hydration': ({ subject }) =>
      `Hydrate less: make ${subject} a server component if it needs no state, or render fewer, and make its render cheaper.`,
    'effect-cascade': () =>
      'Work the value out during render (useMemo), or set it in the event handler, and drop the effect.',
    'effect-loop': () =>
      'Give the effect dependencies that it does not change itself, and that are not new on each render.',
  },
};
