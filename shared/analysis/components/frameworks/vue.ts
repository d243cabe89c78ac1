import type { Framework, Names } from './framework.ts';

const keepValue = ({ value }: Names): string =>
  `Make ${value} a constant or a computed in the script; one that is built in the template is new on each render.`;
const readLess = ({ subject }: Names): string =>
  `Change only the property that is new and not the object around it, or let ${subject} read a computed of only what it shows, such as selectedId === id.`;

export const vue: Framework = {
  effect: /^(?:watch(?:Post)?(?:Effect)?|on(?:Updated|Mounted))\(\) callback|^(?:updated|mounted)$/,
  cached: /^computed\(\) callback|^refreshComputed$/,
  effectWord: 'A watcher or hook',
  setState: 'reads changed state',
  fixes: {
    'unstable-context': keepValue,
    'unstable-prop': keepValue,
    'unstable-callback': ({ subject, value }) =>
      `Pass one function as ${value}, or have ${subject} emit an event that it declares with defineEmits.`,
    'unstable-selector': () =>
      'Split it into computeds of plain values, or return its previous value when that is equal: computed((previous) => …).',
    'unstable-dependency': keepValue,
    'wide-context': readLess,
    'wide-subscription': readLess,
    'wide-prop': ({ value }) => `In place of ${value}, pass each one only its own result, such as a boolean.`,
    'state-too-high': ({ subject, value }) =>
      `Move ${value} into the component that uses it, or put v-memo on ${subject}, whose slots make it update with its parent.`,
    'inline-list': ({ author, value }) =>
      `Move ${value} or the list out of ${author} into a component of its own, or put v-memo on the rows.`,
    'new-key': () => "Use a :key that stays the same, such as the item's ID.",
    'new-type': ({ subject, author }) => `Declare ${subject} outside ${author}.`,
    'index-key': () => "Use the item's ID as the :key.",
    'costly-render': ({ value }) => `Make ${value} a computed, which is cached until its inputs change.`,
    'needed-work': () => 'Make that work cheaper, debounce its input, or move it to a worker.',
    'long-list': () =>
      'Render only the rows in view: virtualise the list (vue-virtual-scroller, useVirtualList) or paginate it.',
    'costly-hydration': ({ subject }) => `Hydrate ${subject} lazily (hydrateOnVisible), or render fewer.`,
    'effect-cascade': () => 'Derive the value with computed, and drop the watcher or hook.',
    'effect-loop': () => 'Do not write state there that makes it run again; derive the value with computed.',
  },
};
