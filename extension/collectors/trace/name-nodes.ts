import { elementLabel } from '../../../shared/model/trace/element-label.ts';
import type { CallScope } from '../collector.ts';

export function nameNodes(
  { tab }: CallScope,
  { backendNodeIds }: { backendNodeIds: number[] },
): Promise<(string | null)[]> {
  const name = async (backendNodeId: number): Promise<string> => {
    const { nodeName, attributes = [] } = (await tab.send('DOM.describeNode', { backendNodeId })).node;
    const attribute = (wanted: string): string | undefined =>
      attributes.find((_, index) => index % 2 === 1 && attributes[index - 1] === wanted);
    return elementLabel(nodeName, attribute('id'), attribute('class'));
  };
  return Promise.all(backendNodeIds.map((id) => name(id).catch(() => null)));
}
