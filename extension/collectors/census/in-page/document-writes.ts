import type { Counter } from '../../../../shared/model/leak/counters.ts';
import type { ObjectReader } from './object-reader.ts';
import type { Addition, WriteLog } from './write-log.ts';

/**
 * Notes who adds the listeners, elements and style rules that pile up.
 * Runs in the page, so it uses nothing outside itself.
 */
export function watchDocumentWrites(
  reader: ObjectReader,
  log: WriteLog,
  counters: Counter[],
  componentsOf: (element: object) => object[],
): void {
  const MAX_RULES = 200;
  const { hooks } = log;
  const { after, prototypeOf } = hooks;
  const indexed = counters.map((counter, index) => ({ ...counter, index }));
  const ofKind = (wanted: Counter['kind']) => indexed.filter(({ kind }) => kind === wanted);
  const isElement = (value: unknown): value is Element => value instanceof Element;

  function watchListeners(listeners: typeof indexed): void {
    const added = new Map<unknown, { target: object; event: unknown; stays: boolean }[]>();
    const find = (self: object, [event, handler]: unknown[]) =>
      added.get(handler)?.find((each) => each.target === self && each.event === event);
    after(prototypeOf('EventTarget'), 'addEventListener', (self, args) => {
      const target = self ?? globalThis;
      const [event, handler, options] = args;
      const chars = typeof handler === 'function' ? reader.sourceOf(handler).length : undefined;
      const isNode = target instanceof Node;
      const name = target === globalThis ? 'window' : reader.classOf(target)?.name;
      const alike = listeners.filter(
        (each) => each.event === event && (isNode ? each.backendNodeId : each.target === name),
      );
      if (alike.length === 0 || find(target, args)?.stays) return;
      const entry = { target, event, stays: true };
      added.set(handler, [entry, ...(added.get(handler) ?? [])]);
      const signal = options instanceof Object ? Reflect.get(options, 'signal') : undefined;
      const stays = (): boolean => entry.stays && !signal?.aborted && (!isNode || target.isConnected);
      const same = alike.filter(({ handlerChars }) => handlerChars === chars);
      // A library may have wrapped the handler on its way to the browser.
      const isWrapped = !reader.isNative(Reflect.get(target, 'addEventListener')) || !isBrowsers;
      for (const { index } of chars === undefined || (same.length === 0 && isWrapped) ? alike : same)
        log.add(index, { value: handler, stays });
    });
    after(prototypeOf('EventTarget'), 'removeEventListener', (self, args) => {
      const entry = find(self ?? globalThis, args);
      if (entry) entry.stays = false;
    });
  }

  function watchElements(groups: typeof indexed): void {
    const note = (_self: object, args: unknown[]): void => {
      for (const node of args.filter(isElement)) {
        const parent = node.isConnected && node.parentNode;
        if (!parent) continue;
        const labels = [reader.labelOf(node), reader.labelOf(parent)];
        const group = groups.find(({ label, parent }) => label === labels[0] && parent === labels[1]);
        if (group) log.add(group.index, { stays: () => node.isConnected, components: componentsOf(node) });
      }
    };
    after(prototypeOf('Node'), 'appendChild', note);
    after(prototypeOf('Node'), 'insertBefore', (self, args) => note(self, args.slice(0, 1)));
    for (const method of ['append', 'prepend', 'before', 'after', 'insertAdjacentElement'])
      after(prototypeOf('Element'), method, note);
  }

  /** A styling library writes its rules from its own components, so the element that a rule matches says whose it is. */
  function watchRules(index: number): void {
    const pending = new Map<CSSStyleRule, Addition>();
    const seen = new WeakSet<CSSRule>();
    const valuesByShape = new Map<string, Map<string, Set<string>>>();
    function note(rule: CSSRule | undefined): void {
      if (!rule || seen.has(rule)) return;
      seen.add(rule);
      const addition: Addition = { stays: () => Boolean(rule.parentStyleSheet) };
      log.add(index, addition);
      if (!(rule instanceof CSSStyleRule) || pending.size >= MAX_RULES) return;
      pending.set(rule, addition);
      const properties = Array.from(rule.style);
      const values = valuesByShape.get(`${properties}`) ?? new Map<string, Set<string>>();
      valuesByShape.set(`${properties}`, values);
      for (const name of properties)
        values.set(name, (values.get(name) ?? new Set<string>()).add(rule.style.getPropertyValue(name)));
      const varying = properties.filter((name) => (values.get(name)?.size ?? 0) > 1);
      if (varying.length > 0) log.observations[index].varying = varying;
    }
    function match(): void {
      for (const [rule, addition] of pending) {
        const element = reader.attempt(() => document.querySelector(rule.selectorText));
        if (element && pending.delete(rule)) addition.components = componentsOf(element);
      }
    }
    after(prototypeOf('CSSStyleSheet'), 'insertRule', (sheet, _args, at) => {
      if (sheet instanceof CSSStyleSheet) note(sheet.cssRules[Number(at)]);
    });
    // Development builds write their rules as text.
    after(prototypeOf('Node'), 'appendChild', (parent, [child]) => {
      const style = [parent, child].find((each) => each instanceof HTMLStyleElement);
      const rules = style?.sheet?.cssRules;
      if (rules) note(rules[rules.length - 1]);
    });
    const observer = new MutationObserver(() => hooks.quietly(match));
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['class'] });
    hooks.onStop(() => observer.disconnect());
  }

  const isBrowsers = reader.attempt(() => reader.isNative(EventTarget.prototype.addEventListener));
  const [listeners, elements, rules] = [ofKind('listener'), ofKind('attached'), ofKind('css-rules')];
  if (listeners.length > 0) watchListeners(listeners);
  if (elements.length > 0) watchElements(elements);
  if (rules.length > 0) watchRules(rules[0].index);
}
