import type { Protocol } from 'devtools-protocol';
import type { Position } from '../../../shared/model/source-maps/lines.ts';
import {
  declarationsIn,
  declares,
  findByClasses,
  selectorOf,
} from '../../../shared/model/styling/declarations.ts';
import type { CssRule, RuleQuery, ServedRule } from '../../../shared/model/styling/styling.ts';
import type { Tab } from '../../worker/tab.ts';
import { fileOfInlineSheet, isRecordingCssCoverage } from '../audits/css-coverage.ts';
import type { CallScope } from '../collector.ts';
import { loadSheetMap } from '../sources/source-map-loader.ts';

type Header = Protocol.CSS.CSSStyleSheetHeader;
type Found = CssRule & { styleSheetId?: string; position?: Position };

const MOST_SHEETS = 400;

const keyframesRule = ({ name }: RuleQuery): string => `@keyframes ${name}`;

/** The declaration that wins among those that apply to the element now. */
async function findMatched(tab: Tab, query: RuleQuery): Promise<Found | undefined> {
  if (!query.backendNodeId) return undefined;
  const { nodeIds } = await tab.send('DOM.pushNodesByBackendIdsToFrontend', {
    backendNodeIds: [query.backendNodeId],
  });
  const matched = await tab.send('CSS.getMatchedStylesForNode', { nodeId: nodeIds[0] });
  const rules = [
    ...(matched.pseudoElements ?? []).flatMap(({ matches }) => matches),
    ...(matched.matchedCSSRules ?? []),
  ];
  const styles =
    query.kind === 'keyframes'
      ? (matched.cssKeyframesRules ?? [])
          .filter(({ animationName }) => animationName.text === query.name)
          .flatMap(({ keyframes }) =>
            keyframes.map(({ style }) => ({ selector: keyframesRule(query), style })),
          )
      : [
          ...rules.flatMap(({ rule }) =>
            rule.origin === 'regular' ? { selector: rule.selectorList.text, style: rule.style } : [],
          ),
          { selector: undefined, style: matched.inlineStyle },
        ];
  const found = styles.flatMap(({ selector, style }) => {
    // The longhands that Chrome derives from a shorthand have no range.
    const all = style?.cssProperties ?? [];
    const written = all.some(({ range }) => range)
      ? all.filter(({ range, disabled }) => range && !disabled)
      : all;
    return written.map(({ name, value, range }) => ({
      selector,
      property: name,
      value,
      styleSheetId: selector && style?.styleSheetId,
      position: range && { line: range.startLine, column: range.startColumn },
    }));
  });
  return found.findLast((declaration) => declares(query, declaration));
}

/** For an element that is gone, or that had the class only while it moved. */
async function findInText(tab: Tab, sheets: Header[], query: RuleQuery): Promise<Found | undefined> {
  for (const { styleSheetId } of sheets.slice(-MOST_SHEETS).toReversed()) {
    const { text } = await tab.send('CSS.getStyleSheetText', { styleSheetId }).catch(() => ({ text: '' }));
    const found = findByClasses(declarationsIn(text), query);
    if (!found) continue;
    const { property, value, line, column } = found;
    const selector = query.kind === 'keyframes' ? keyframesRule(query) : selectorOf(found);
    return { selector, property, value, styleSheetId, position: { line, column } };
  }
  return undefined;
}

async function place(
  scope: CallScope,
  sheets: Header[],
  { styleSheetId, position, ...rule }: Found,
): Promise<ServedRule> {
  const header = sheets.find((sheet) => sheet.styleSheetId === styleSheetId);
  if (!header || !position) return rule;
  const { sourceURL, sourceMapURL, startLine, startColumn, isInline, hasSourceURL } = header;
  const isFile = Boolean(sourceURL) && !isInline && !hasSourceURL;
  const loaded = sourceMapURL
    ? await loadSheetMap(scope, isFile ? sourceURL : undefined, sourceMapURL)
    : undefined;
  const column = position.column + (position.line === 0 ? startColumn : 0) + 1;
  return {
    ...rule,
    location: sourceURL ? { url: sourceURL, line: startLine + position.line + 1, column } : undefined,
    devFile: await fileOfInlineSheet(scope.tab, header),
    devLine: position.line + 1,
    map: loaded && 'text' in loaded ? { ...loaded, position } : undefined,
  };
}

/** The CSS domain slows a page down, so it is on only here, after the recording. */
export async function findCssRules(
  scope: CallScope,
  { queries }: { queries: RuleQuery[] },
): Promise<(ServedRule | null)[]> {
  const { tab } = scope;
  if (isRecordingCssCoverage(tab)) return queries.map(() => null);
  const sheets: Header[] = [];
  const unsubscribe = tab.on('CSS.styleSheetAdded', ({ header }) => sheets.push(header));
  try {
    await tab.send('DOM.enable', {});
    await tab.send('CSS.enable');
    await tab.send('DOM.getDocument', { depth: 0 });
    return await Promise.all(
      queries.map(async (query) => {
        const found =
          (await findMatched(tab, query).catch(() => undefined)) ?? (await findInText(tab, sheets, query));
        return found ? place(scope, sheets, found) : null;
      }),
    );
  } finally {
    unsubscribe();
    await Promise.allSettled([tab.send('CSS.disable'), tab.send('DOM.disable')]);
  }
}
