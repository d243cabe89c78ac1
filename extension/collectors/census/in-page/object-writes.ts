import type { Counter } from '../../../../shared/model/leak/counters.ts';
import type { Tracked } from './growth-counters.ts';
import type { ObjectReader } from './object-reader.ts';
import type { WriteLog } from './write-log.ts';

/**
 * Notes what is added to the collections and properties that grow, and whether the classes that pile up are torn
 * down; with `constructions`, also where they are made. Runs in the page, so it uses nothing outside itself.
 */
export function watchObjectWrites(
  reader: ObjectReader,
  log: WriteLog,
  tracked: Tracked,
  { counters, constructions }: { counters: Counter[]; constructions: boolean },
): void {
  const { hooks } = log;
  const watched = new WeakSet<object>();
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

  /** An assignment to a key that an object lacks, as by `push`, goes to its prototype. So one more of those sees it. */
  function watchCollection(counter: number, collection: object): void {
    if (watched.has(collection)) return;
    watched.add(collection);
    const kind = reader.classOf(collection)?.kind;
    const prototype = Reflect.getPrototypeOf(collection);
    let layer = Object.create(prototype);
    if (kind === 'map' || kind === 'set') {
      const [method, { has }] = kind === 'map' ? ['set', Map.prototype] : ['add', Set.prototype];
      const value = hooks.watched(layer[method], (_self, args) => {
        const stays = (): boolean => has.call(collection, args[0]);
        log.add(counter, { key: args[0], value: args[args.length - 1], stays });
      });
      Reflect.defineProperty(layer, method, { value, writable: true, configurable: true });
    } else
      layer = new Proxy(layer, {
        set(target, key, value, receiver) {
          const stays = (): boolean =>
            Array.isArray(collection)
              ? Array.prototype.includes.call(collection, value)
              : Object.hasOwn(collection, key);
          const addition = {
            key,
            stays,
            // A dictionary may keep the key and clear its value.
            get value() {
              return Array.isArray(collection) ? value : Reflect.get(collection, key);
            },
          };
          hooks.quietly(() => log.add(counter, addition));
          return Reflect.set(target, key, value, receiver);
        },
      });
    if (Reflect.setPrototypeOf(collection, layer))
      hooks.onStop(
        () => Reflect.getPrototypeOf(collection) === layer && Reflect.setPrototypeOf(collection, prototype),
      );
  }

  function membersOf(held: unknown): Set<unknown> {
    if (!isObject(held)) return new Set();
    const kind = reader.classOf(held)?.kind;
    if (kind === 'map') return new Set(Map.prototype.values.call(held));
    return new Set(kind === 'set' ? Set.prototype.values.call(held) : Object.values(held));
  }

  /** For a string that is appended to, and a collection that is copied with each change. */
  function watchProperty(counter: number, owner: object, property: string): void {
    const descriptor = Reflect.getOwnPropertyDescriptor(owner, property);
    if (!descriptor?.writable) return;
    let held: unknown = descriptor.value;
    function noteChange(before: unknown): void {
      if (typeof held === 'string') {
        const value = held.slice(String(before).length);
        if (value) log.add(counter, { value, stays: () => true });
      } else if (isObject(held)) {
        const old = membersOf(before);
        const value = Array.from(membersOf(held)).findLast((member) => !old.has(member));
        if (value !== undefined) log.add(counter, { value, stays: () => membersOf(held).has(value) });
        watchCollection(counter, held);
      }
    }
    function set(value: unknown): void {
      const before = held;
      held = value;
      hooks.quietly(() => noteChange(before));
    }
    hooks.define(owner, property, { get: () => held, set }, () => ({ value: held }));
    if (isObject(held)) watchCollection(counter, held);
  }

  function watchClass(counter: number, maker: object): void {
    const prototype = reader.own(maker, 'prototype');
    const method = isObject(prototype) ? log.teardownOf(prototype) : undefined;
    if (!isObject(prototype) || !method) return;
    log.observations[counter].teardown = method;
    tracked.tornDown ??= new WeakSet();
    hooks.after(prototype, method, (self) => tracked.tornDown?.add(self));
  }

  /** A constructor's first assignment to a field goes to the prototype, unless the class declares the field. */
  function watchConstruction(counter: number, instance: object): void {
    const prototype = Reflect.getPrototypeOf(instance);
    const field = prototype && Object.keys(instance).find((key) => !(key in prototype));
    if (!prototype || !field) return;
    hooks.define(prototype, field, {
      get: () => undefined,
      set(this: object, value: unknown) {
        Reflect.defineProperty(this, field, { value, writable: true, enumerable: true, configurable: true });
        hooks.quietly(() => noteMade(counter, new WeakRef(this)));
      },
    });
  }

  /** Apart from the setter, whose scope holds the instance. One that is torn down stays by another's fault. */
  function noteMade(counter: number, made: WeakRef<object>): void {
    const stays = (): boolean => {
      const object = made.deref();
      return object !== undefined && !tracked.tornDown?.has(object);
    };
    log.add(counter, { stays });
  }

  counters.forEach(({ kind, key, property = '' }, counter) => {
    const subjects = tracked.subjects?.get(kind + key) ?? [];
    const [subject, instance] = subjects;
    if (!subject) return;
    reader.attempt(() => {
      if (kind === 'collection') watchCollection(counter, subject);
      else if (kind === 'contents') for (const owner of subjects) watchProperty(counter, owner, property);
      else log.observations[counter].definition = log.indexOf(subject);
      if (kind === 'class') watchClass(counter, subject);
      if (kind === 'class' && instance && constructions) watchConstruction(counter, instance);
    });
  });
}
