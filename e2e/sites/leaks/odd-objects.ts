import fc from 'fast-check';

/** Expressions that give objects which a careless reader trips over. `bomb` throws, and counts that it ran. */
const OBJECTS = [
  ...['Function', 'Array', 'Map', 'Set', 'WeakMap', 'Promise', 'Error', 'RegExp', 'Uint8Array'].map(
    (name) => `Object.create(${name}.prototype)`,
  ),
  ...['Node', 'HTMLElement', 'EventTarget', 'Document', 'Window', 'WebSocket'].map(
    (name) => `Object.create(${name}.prototype)`,
  ),
  // These leave an object literal unfinished, with a field that holds no value yet.
  '((never) => [never, (async () => ({ a: await never, constructor: await never }))()])(new Promise(() => {}))',
  '((steps) => (steps.next(), steps))((function* () { return { constructor: yield, b: [yield] } })())',
  'Object.create(window)',
  'Object.create(document.body)',
  'Object.create(() => {})',
  'Object.create(null)',
  'new Proxy({}, new Proxy({}, { get: () => () => { throw 1 } }))',
  'new Proxy(() => {}, new Proxy({}, { get: () => () => { throw 1 } }))',
  '(({ proxy, revoke }) => (revoke(), proxy))(Proxy.revocable([], {}))',
  '(({ proxy, revoke }) => (revoke(), proxy))(Proxy.revocable(class {}, {}))',
  '(function endless() { return new Proxy({}, { getPrototypeOf: endless }) })()',
  '({ get constructor() { bomb() }, get length() { bomb() }, toString: bomb, toJSON: bomb })',
  'new (class extends Map { get size() { bomb() } forEach() { bomb() } })([[1, 2]])',
  'new (class { static get name() { bomb() } })()',
  'new (class extends Uint8Array {})(5e7)',
  'Object.setPrototypeOf(new Uint8Array(5e7), Object.prototype)',
  'Object.setPrototypeOf(() => {}, Array.prototype)',
  'Object.setPrototypeOf(new Map([[1, 2]]), Set.prototype)',
  'Object.setPrototypeOf(document.createElement("p"), Object.prototype)',
  'Object.assign([], { length: 2 ** 32 - 1 })',
  'Object.defineProperty(function () {}, "name", { value: Symbol() })',
  'Object.freeze([{}])',
  '({ "\\ud800": 1, __proto__: { constructor: 1 } })',
  'Object.assign(document.createElement("form"), { innerHTML: "<input name=nodeName><input name=getAttribute>" })',
  'document.all',
  'frames[0]',
  'frames[0].location',
];

/** Statements that replace or break a built-in. */
const TAMPERINGS = [
  ...['Object.keys', 'Object.create', 'Array.from', 'Array.isArray', 'JSON.stringify', 'JSON.parse'],
  ...['Reflect.apply', 'Reflect.getPrototypeOf', 'Function.prototype.toString', 'Map.prototype.get'],
  ...['Set.prototype.has', 'WeakMap.prototype.set', 'Error.prepareStackTrace', 'window.Error'],
  ...['window.Map', 'window.Set', 'window.Proxy', 'window.WeakRef', 'document.querySelectorAll'],
].map((path) => `${path} = () => { throw 1 };`);

const held = fc
  .constantFrom(...OBJECTS)
  .chain((value) =>
    fc.constantFrom(
      value,
      `({ value: ${value} })`,
      `Object.create(Object(${value}))`,
      `new Set([${value}])`,
      `Object.create({ constructor: ${value} })`,
    ),
  );

export interface OddPage {
  objects: string[];
  tamperings: string[];
}

export const EVERY_ODDITY: OddPage = { objects: OBJECTS, tamperings: TAMPERINGS };

export const oddPages: fc.Arbitrary<OddPage> = fc.record({
  objects: fc.array(held, { minLength: 25, maxLength: 25 }),
  tamperings: fc.subarray(TAMPERINGS, { maxLength: 3 }),
});

/** Each click keeps one `Planted`, on line 2. The title counts how often a getter of the page's was run. */
export function oddPage({ objects, tamperings }: OddPage, frameUrl: string): string {
  return `<title>0</title><button id="go">Go</button><iframe src="${frameUrl}"></iframe><script>class Planted {} window.kept = [new Planted()];
go.onclick = () => kept.push(new Planted());
function bomb() { document.title++; throw 1 }
onload = () => { window.odd = { ${objects.map((source, index) => `${String.fromCharCode(97 + (index % 26)).repeat(1 + index / 26)}: ${source}`).join(',\n')} };
${tamperings.join('\n')} document.body.id = 'ready' }</script>`;
}
