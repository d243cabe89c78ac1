import type { Mismatch } from '../../../../shared/model/components/render-log.ts';
import type { Log } from './log.ts';
import type { Instance, VNode } from './vue-instance.ts';
import type { Patches } from './watch.ts';

export interface VueHydration {
  /** Whether an app that has just mounted took over the HTML in its container. */
  tookOver(container: Node): boolean;
  /** Notes the first part of the server's HTML that Vue corrected under an instance that has just hydrated. */
  findMismatch(instance: Instance): void;
  /** Any later change to the DOM is an update. */
  end(): void;
}

/**
 * Runs in the page, so it uses nothing outside itself. Vue mends a mismatch in place, and in production says only
 * that there was one, so the changes to the DOM have to show where.
 */
export function watchVueHydration(log: Log, patches: Patches): VueHydration {
  const MOST_RECORDS = 200;
  const MOST_CHARS = 80;
  let records: MutationRecord[] = [];
  let isObserving = false;
  const keep = (more: MutationRecord[]): void => {
    records = records.concat(more).slice(-MOST_RECORDS);
    if (log.data.frameworks.includes('React')) end();
  };
  const observer = new MutationObserver(keep);

  // Modules run once the HTML is parsed, so the parser's own changes need not be seen.
  function start(): void {
    isObserving = true;
    observer.observe(document, { childList: true, subtree: true, characterDataOldValue: true });
  }

  function end(): void {
    isObserving = false;
    records = [];
    document.removeEventListener('readystatechange', start);
    observer.disconnect();
  }

  if (document.readyState === 'loading') document.addEventListener('readystatechange', start, { once: true });
  patches.onStop(end);

  const isVNode = (value: unknown): value is VNode =>
    typeof value === 'object' && value !== null && '__v_isVNode' in value;
  const textOf = (nodes: NodeList): string => Array.from(nodes, (node) => node.textContent).join('');

  /** The text that a change took away, if the change is the one that made the DOM agree with this virtual node. */
  function serverText({ el, children }: VNode, record: MutationRecord): string | undefined {
    if (record.type === 'characterData')
      return record.target === el && record.target.nodeValue === children
        ? (record.oldValue ?? '')
        : undefined;
    const isNewText = record.target === el && textOf(record.addedNodes) === children;
    if (isNewText) return textOf(record.removedNodes);
    if (record.addedNodes[0] !== el) return undefined;
    const before = records[records.indexOf(record) - 1];
    const replaces =
      before?.target === record.target && before.removedNodes.length === 1 && before.addedNodes.length === 0;
    return replaces ? textOf(before.removedNodes) : undefined;
  }

  function search(vnode: VNode, components: number[], changes: Map<unknown, MutationRecord[]>): boolean {
    const { component, el, type, suspense, children } = vnode;
    if (component) {
      const around = [log.known(type) ?? -1, ...components].filter((index) => index >= 0);
      return component.subTree !== null && search(component.subTree, around, changes);
    }
    for (const record of changes.get(el) ?? []) {
      const server = serverText(vnode, record)?.slice(0, MOST_CHARS);
      if (server === undefined || !(el instanceof Node)) continue;
      const client = (el.textContent ?? '').slice(0, MOST_CHARS);
      const mismatch: Mismatch = { atMs: performance.now(), components, stack: [], isUnconfirmed: true };
      if (typeof type === 'string') mismatch.tag = type;
      if (server !== client) mismatch.texts = { server, client };
      log.data.mismatches.push(mismatch);
      return true;
    }
    const inner = suspense ? [suspense.activeBranch, suspense.pendingBranch] : children;
    return Array.isArray(inner) && inner.filter(isVNode).some((each) => search(each, components, changes));
  }

  return {
    end,
    tookOver(container) {
      const changes = observer.takeRecords();
      keep(changes);
      if (changes.some(({ target }) => target === container)) end();
      return isObserving;
    },
    findMismatch({ vnode }) {
      keep(observer.takeRecords());
      if (records.length === 0 || log.data.mismatches.length > 0) return;
      const changes = new Map<unknown, MutationRecord[]>();
      for (const record of records)
        for (const node of [record.target, record.addedNodes[0]])
          if (node) changes.set(node, [...(changes.get(node) ?? []), record]);
      search(vnode, [], changes);
    },
  };
}
