import type { Protocol } from 'devtools-protocol';
import { PenError } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { type SheetCoverage, weighSheet } from '../../../shared/model/coverage/css-rules.ts';
import type { AuditCollectors } from '../../../shared/protocol/collectors/audits.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';

type Header = Protocol.CSS.CSSStyleSheetHeader;

interface Recording {
  owner: CallScope['state'];
  sheets: Map<string, Header>;
  end(): Promise<unknown>;
}

/** The browser has one tracker for a tab. */
const TRACKER: Slot<{ recording?: Recording }> = { create: () => ({}) };

export const isRecordingCssCoverage = (tab: Tab): boolean => tab.state.get(TRACKER).recording !== undefined;

export async function startCssCoverage(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const tracker = tab.state.get(TRACKER);
  if (tracker.recording)
    throw new PenError(
      'CSS coverage is being recorded already.',
      'Another call has this tab.',
      'Call again when it ends.',
    );
  const sheets = new Map<string, Header>();
  const subscriptions = [
    tab.on('CSS.styleSheetAdded', ({ header }) => sheets.set(header.styleSheetId, header)),
    tab.on('CSS.styleSheetRemoved', ({ styleSheetId }) => sheets.delete(styleSheetId)),
    tab.onNewDocument(() => sheets.clear()),
  ];
  const end = async (): Promise<void> => {
    if (tracker.recording?.sheets !== sheets) return;
    tracker.recording = undefined;
    for (const unsubscribe of subscriptions) unsubscribe();
    await Promise.allSettled([tab.send('CSS.disable'), tab.send('DOM.disable')]);
  };
  tracker.recording = { owner: scope.state, sheets, end };
  scope.onCallEnd(end);
  await tab.send('DOM.enable', {});
  await tab.send('CSS.enable');
  await tab.send('CSS.startRuleUsageTracking');
}

/** Vite's dev server puts each file in a `<style>` that names it. */
export async function fileOfInlineSheet(tab: Tab, { ownerNode }: Header): Promise<string | undefined> {
  if (!ownerNode) return undefined;
  const found = await tab.send('DOM.describeNode', { backendNodeId: ownerNode }).catch(() => undefined);
  const attributes = found?.node.attributes ?? [];
  const at = attributes.indexOf('data-vite-dev-id');
  return at < 0 ? undefined : attributes[at + 1];
}

/** A sheet that several frames or shadow roots load is one download, and a rule is used if any of them used it. */
async function readSheets(tab: Tab, headers: Header[], usage: Protocol.CSS.RuleUsage[]) {
  const startsById = new Map(headers.map(({ styleSheetId }) => [styleSheetId, [] as number[]]));
  for (const { styleSheetId, startOffset, used } of usage)
    if (used) startsById.get(styleSheetId)?.push(startOffset);
  const distinct = new Map<string, { url: string; inline: boolean; text: string; usedStarts: Set<number> }>();
  let untracked = 0;
  const read = async (header: Header): Promise<void> => {
    const { styleSheetId, sourceURL, isInline, isMutable } = header;
    const { text } = await tab.send('CSS.getStyleSheetText', { styleSheetId }).catch(() => ({ text: '' }));
    if (!text && isMutable) untracked++;
    if (!text) return;
    const file = sourceURL && !isInline ? sourceURL : await fileOfInlineSheet(tab, header);
    const url = file ?? (sourceURL || tab.url);
    const sheet = distinct.get(`${url} ${text}`) ?? { url, inline: !file, text, usedStarts: new Set() };
    distinct.set(`${url} ${text}`, sheet);
    for (const start of startsById.get(styleSheetId) ?? []) sheet.usedStarts.add(start);
  };
  await Promise.all(headers.map(read));
  const sheets: SheetCoverage[] = [...distinct.values()].map(({ url, inline, text, usedStarts }) => ({
    url,
    inline,
    ...weighSheet(text, usedStarts),
  }));
  return { sheets, untracked };
}

export async function stopCssCoverage({
  tab,
  state,
}: CallScope): Promise<ReturnType<AuditCollectors['stopCssCoverage']>> {
  const { recording } = tab.state.get(TRACKER);
  if (recording?.owner !== state) throw new Error('This call has not started CSS coverage.');
  try {
    const { ruleUsage } = await tab.send('CSS.stopRuleUsageTracking');
    const headers = [...recording.sheets.values()].filter(({ origin }) => origin === 'regular');
    const frames = tab.sessions().filter(({ kind }) => kind === 'iframe').length;
    return { ...(await readSheets(tab, headers, ruleUsage)), pageUrl: tab.url, frames };
  } finally {
    await recording.end();
  }
}
