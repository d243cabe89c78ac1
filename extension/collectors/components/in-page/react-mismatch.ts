import type { Mismatch } from '../../../../shared/model/components/render-log.ts';
import type { FiberRoot } from './fiber.ts';
import type { Log } from './log.ts';
import type { Patches } from './watch.ts';

export type WatchMismatches = (log: Log, patches: Patches, root: FiberRoot) => { committed(): void };

/** Runs in the page, so it uses nothing outside itself. Notes where a root that has yet to hydrate fails to. */
export const watchMismatches: WatchMismatches = (log, patches, root) => {
  // https://react.dev/errors/418, 423 and 425, and their texts in a development build.
  const MISMATCH =
    /error #(418|423|425)\b|^Hydration failed|^Text content does not match|error while hydrating/;
  const MOST_MISMATCHES = 3;
  const MOST_CHARS = 80;
  if (!root.current.memoizedState?.isDehydrated) return { committed() {} };
  const observer = new MutationObserver(() => {});
  observer.observe(root.containerInfo, { childList: true, subtree: true });
  patches.onStop(() => observer.disconnect());
  let replaced: MutationRecord[] = [];

  function textsIn(nodes: Node[]): string[] {
    const texts = new Set<string>();
    for (const node of nodes) {
      const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const { parentElement: holder } = walker.currentNode;
        // The server parts the texts of one element with comments.
        if (holder && !holder.matches('script, style, title, noscript'))
          texts.add(holder.childElementCount > 0 ? (walker.currentNode.nodeValue ?? '') : holder.textContent);
      }
    }
    return [...texts];
  }

  /** React has thrown the server's elements away and made its own, so the two can be compared. */
  function firstDifference(): Mismatch['texts'] {
    const server = textsIn(replaced.flatMap(({ removedNodes }) => [...removedNodes]));
    const client = textsIn(replaced.flatMap(({ addedNodes }) => [...addedNodes]));
    const at = server.findIndex((text, index) => text !== client[index]);
    if (at < 0 || at >= client.length) return undefined;
    return { server: server[at].slice(0, MOST_CHARS), client: client[at].slice(0, MOST_CHARS) };
  }

  patches.afterCall(root, 'onRecoverableError', (_, [error, info]) => {
    const { mismatches } = log.data;
    if (!(error instanceof Error && MISMATCH.test(error.message)) || mismatches.length >= MOST_MISMATCHES)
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
    mismatches.push({ atMs: performance.now(), stack, tag, texts: firstDifference() });
  });
  return {
    committed() {
      replaced = observer.takeRecords();
    },
  };
};
