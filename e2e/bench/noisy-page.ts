import type { McpServer } from '../harness/mcp.ts';

/** Loads the noisy site in both servers, and waits until it has finished. Gives the peer's ID for its page. */
export async function loadNoisyPage(pen: McpServer, peer: McpServer, url: string): Promise<number> {
  await pen.text('pen_navigate', { url });
  await pen.text('pen_interact', { steps: [{ action: 'wait', selector: '#done', ms: 30_000 }] });
  const pageId = Number(/(\d+): .*\[selected\]/.exec(await peer.text('list_pages'))?.[1]);
  await peer.text('navigate_page', { pageId, type: 'url', url });
  await peer.text('wait_for', { pageId, text: ['Done'], timeout: 30_000 });
  return pageId;
}
