import type { CallScope } from '../collector.ts';

/** Runs a script in this document at once, and until the call ends in each new one before the page's own. */
export async function runInEveryNewDocument(
  scope: CallScope,
  source: string,
  worldName?: string,
): Promise<void> {
  const { tab } = scope;
  const { identifier } = await tab.send('Page.addScriptToEvaluateOnNewDocument', {
    source,
    worldName,
    runImmediately: true,
  });
  scope.onCallEnd(() => tab.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }));
}
