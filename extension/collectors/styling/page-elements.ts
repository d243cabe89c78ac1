import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { elementLabel } from '../../../shared/model/trace/element-label.ts';
import type { ElementRef } from '../../../shared/report/element.ts';
import type { Tab } from '../../worker/tab.ts';

const OBJECT_GROUP = 'pen-styling';
const MOST_ELEMENTS = 120;

async function describe(tab: Tab, objectId: string | undefined): Promise<ElementRef> {
  const {
    nodeName,
    backendNodeId,
    attributes = [],
  } = (await tab.send('DOM.describeNode', { objectId })).node;
  const attribute = (name: string): string | undefined =>
    attributes.find((_, index) => index % 2 === 1 && attributes[index - 1] === name);
  return { label: elementLabel(nodeName, attribute('id'), attribute('class')), backendNodeId };
}

/**
 * Evaluates an expression that gives `{ elements, …}`. The elements come back as references that the browser
 * knows, and the rest as JSON that has yet to be checked.
 */
export async function evaluateWithElements(
  tab: Tab,
  expression: string,
  contextId?: number,
): Promise<{ value: unknown; elementAt(index: number): ElementRef }> {
  const options = { objectGroup: OBJECT_GROUP, silent: true };
  try {
    const { result } = await tab.send('Runtime.evaluate', {
      expression: `${expression}\n//# sourceURL=${PEN_SCRIPT_URL}`,
      contextId,
      ...options,
    });
    const call = async (body: string, returnByValue: boolean) =>
      (
        await tab.send('Runtime.callFunctionOn', {
          objectId: result.objectId,
          functionDeclaration: `function () { return ${body}; }`,
          returnByValue,
          ...options,
        })
      ).result;
    const { value } = await call('{ ...this, elements: this.elements?.length }', true);
    const elements = await Promise.all(
      Array.from({ length: Math.min(Number(value?.elements) || 0, MOST_ELEMENTS) }, async (_, index) =>
        describe(tab, (await call(`this.elements[${index}]`, false)).objectId).catch(() => undefined),
      ),
    );
    return { value, elementAt: (index) => elements[index] ?? { label: 'an element' } };
  } finally {
    await tab.send('Runtime.releaseObjectGroup', { objectGroup: OBJECT_GROUP });
  }
}
