import type { Mismatch } from '../../../../shared/model/components/render-log.ts';
import type { Fiber, FiberRoot } from './fiber.ts';
import type { Log } from './log.ts';
import type { Patches } from './watch.ts';

export type WatchMismatches = (log: Log, patches: Patches, root: FiberRoot) => { committed(): void };

/** Runs in the page, so it uses nothing outside itself. Notes where a root that has yet to hydrate fails to. */
export function watchMismatches(
  log: Log,
  patches: Patches,
  root: FiberRoot,
  pattern: RegExp,
): { committed(): void } {
  const MOST_MISMATCHES = 3;
  const MOST_CHARS = 80;
  if (!root.current.memoizedState?.isDehydrated) return { committed() {} };
  const observer = new MutationObserver(() => {});
  observer.observe(root.containerInfo, { childList: true, subtree: true });
  patches.onStop(() => observer.disconnect());
  let replaced: MutationRecord[] = [];

  /** Each text, with the element that holds it. */
  function textsIn(nodes: Node[]): [string, Element][] {
    const texts = new Map<Node, [string, Element]>();
    for (const node of nodes) {
      const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const { parentElement: holder } = walker.currentNode;
        if (!holder || holder.matches('script, style, title, noscript')) continue;
        // The server parts the texts of one element with comments.
        const whole = holder.childElementCount > 0 ? walker.currentNode : holder;
        if (!texts.has(whole)) texts.set(whole, [whole.textContent ?? '', holder]);
      }
    }
    return [...texts.values()];
  }

  function componentsAround(element: Element): number[] {
    const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
    const components: number[] = [];
    for (let fiber: Fiber | null = key && Reflect.get(element, key); fiber; fiber = fiber.return)
      components.push(log.known(fiber.type) ?? -1);
    return components.filter((index) => index >= 0);
  }

  /** React has thrown the server's elements away and made its own, so the two can be compared. */
  function firstDifference(): Pick<Mismatch, 'components' | 'texts'> {
    const server = textsIn(replaced.flatMap(({ removedNodes }) => [...removedNodes]));
    const client = textsIn(replaced.flatMap(({ addedNodes }) => [...addedNodes]));
    const at = server.findIndex(([text], index) => text !== client.at(index)?.[0]);
    if (at < 0 || at >= client.length) return { components: [] };
    const [was, is] = [server, client].map((texts) => texts[at][0].slice(0, MOST_CHARS));
    return { components: componentsAround(client[at][1]), texts: { server: was, client: is } };
  }

  patches.afterCall(root, 'onRecoverableError', (_, [error, info]) => {
    const { mismatches } = log.data;
    if (!(error instanceof Error && pattern.test(error.message)) || mismatches.length >= MOST_MISMATCHES)
      return;
    const lines = String(Reflect.get(Object(info), 'componentStack'))
      .trim()
      .split('\n');
    const stack = lines.flatMap((text) => {
      const [, functionName, url, line, column] =
        /^\s*at (?:(\S+) \()?(\S+):(\d+):(\d+)\)?$/.exec(text) ?? [];
      return url ? log.frame({ url, functionName, line: Number(line), column: Number(column) }) : [];
    });
    const tag = /^at ([a-z][\w-]*)(?: \(<anonymous>\))?$/.exec(lines[0])?.[1];
    mismatches.push({ atMs: performance.now(), stack, tag, ...firstDifference() });
  });
  return {
    committed() {
      replaced = observer.takeRecords();
    },
  };
}
