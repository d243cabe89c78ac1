import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { ElementCollectors } from '../../../shared/protocol/collectors/elements.ts';
import type { ElementRef } from '../../../shared/report/element.ts';
import type { CallScope, Collecting } from '../collector.ts';

/** The colours of DevTools' own element picker. */
const HIGHLIGHT = {
  showInfo: true,
  contentColor: { r: 111, g: 168, b: 220, a: 0.66 },
  paddingColor: { r: 147, g: 196, b: 125, a: 0.55 },
  marginColor: { r: 246, g: 178, b: 107, a: 0.66 },
};

/** Runs in the page. A node's ID tells it from others of its selector, but dies with its document. */
function choose(selector?: string, node?: Node): Element | null {
  const known = node instanceof Element ? node : node?.parentElement;
  if (known?.isConnected) return known;
  return selector ? document.querySelector(selector) : null;
}

/** Runs in the page. */
function pathTo(element: Element): number[] | null {
  const path: number[] = [];
  let node: Node = element;
  while (node !== document) {
    const parent: Node | null = node instanceof ShadowRoot ? node.host : node.parentNode;
    if (!parent) return null;
    path.unshift(node instanceof Element ? [...(node.parentNode?.children ?? [])].indexOf(node) : -1);
    node = parent;
  }
  return path;
}

const inPage = (script: (...args: never[]) => unknown): string =>
  `${script}\n//# sourceURL=${PEN_SCRIPT_URL}\n`;

/** A handle on the element. It is released when the call ends, or PEN would keep the element alive. */
async function find(scope: CallScope, { selector, backendNodeId }: ElementRef) {
  const { tab } = scope;
  const objectGroup = crypto.randomUUID();
  const executionContextId = await tab.isolatedWorld();
  scope.onCallEnd(() => tab.send('Runtime.releaseObjectGroup', { objectGroup }));
  const node =
    backendNodeId === undefined
      ? undefined
      : await tab
          .send('DOM.resolveNode', { backendNodeId, objectGroup, executionContextId })
          .catch(() => undefined);
  const { result, exceptionDetails } = await tab.send('Runtime.callFunctionOn', {
    functionDeclaration: inPage(choose),
    arguments: [{ value: selector }, { objectId: node?.object.objectId }],
    executionContextId,
    objectGroup,
  });
  return exceptionDetails ? undefined : result.objectId;
}

export const elementCollectors: Collecting<ElementCollectors> = {
  async highlightElement(scope, element) {
    const { tab } = scope;
    const objectId = await find(scope, element);
    if (!objectId) return false;
    await tab.send('DOM.enable');
    scope.onCallEnd(() => tab.send('Overlay.disable'));
    await tab.send('Overlay.enable');
    await tab.send('Overlay.highlightNode', {
      objectId,
      selector: element.alike,
      highlightConfig: HIGHLIGHT,
    });
    return true;
  },

  async elementPath(scope, element) {
    const objectId = await find(scope, element);
    if (!objectId) return null;
    const { result } = await scope.tab.send('Runtime.callFunctionOn', {
      functionDeclaration: inPage(pathTo),
      objectId,
      arguments: [{ objectId }],
      returnByValue: true,
    });
    return result.value ?? null;
  },
};
