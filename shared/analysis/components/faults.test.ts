import { expect, test } from 'vitest';
import type { Reason, RenderGroup } from '../../model/components/render-log.ts';
import { faultsOf } from './faults.ts';
import { toPasses } from './render-tree.ts';

type Link = [name: string, count: number, reasons: Reason[], more?: Partial<RenderGroup>];

const STATE: Link = ['Page', 1, [{ kind: 'state', change: 'changed' }], { wasted: 0 }];
const PARENT: Reason = { kind: 'parent' };

/** Each renders the next, and all the time is the last one's. A name says if it is a `Lib` one or in `Memo`. */
function faultsIn(...chain: Link[]): string[] {
  const components = chain.map(([name]) => ({
    name,
    memo: name.includes('Memo'),
    code: [0],
    isOwn: !name.includes('Lib'),
  }));
  const groups = chain.map(([, count, reasons, more], index): RenderGroup => {
    return {
      parent: index - 1,
      component: index,
      kind: 'update',
      count,
      wasted: count,
      elements: count,
      reasons,
      ...more,
    };
  });
  const commit = { framework: 'React' as const, endMs: 0, watchMs: 0, triggers: [], groups };
  const [pass] = toPasses({
    frameworks: ['React'],
    components,
    commits: [commit],
    mismatches: [],
    code: [],
    frames: [],
    notes: [],
  });
  for (const node of pass.nodes) node.totalMs = 100;
  return faultsOf(pass).map(({ kind, node }) => `${kind} ${node.component.name}`);
}

test('a broken memo goes before the parent that has none', () => {
  const callback: Reason = { kind: 'prop', name: 'onPick', change: 'function' };
  expect(faultsIn(STATE, ['List', 1, [PARENT]], ['MemoRow', 500, [callback]])).toEqual([
    'unstable-prop MemoRow',
  ]);
  expect(faultsIn(STATE, ['List', 1, [PARENT]], ['Row', 500, [callback, PARENT]])).toEqual([
    'state-too-high List',
  ]);
});

test('a wrapper that gets children is no place for memo', () => {
  const children: Reason = { kind: 'prop', name: 'children', change: 'equal' };
  expect(faultsIn(STATE, ['Card', 1, [children, PARENT]], ['Row', 500, [PARENT]])).toEqual([
    'state-too-high Row',
  ]);
});

test("a library's own context is not blamed for rows that render with their parent", () => {
  const context: Reason = { kind: 'context', change: 'equal', provider: 1 };
  expect(faultsIn(STATE, ['LibTable', 1, [PARENT]], ['Row', 500, [context, PARENT]])).toEqual([
    'state-too-high Row',
  ]);
  expect(faultsIn(STATE, ['LibTable', 1, [PARENT]], ['MemoRow', 500, [context]])).toEqual([
    'unstable-context MemoRow',
  ]);
});

test('a value that really changed goes before one that is only new', () => {
  const props: Reason[] = [
    { kind: 'prop', name: 'look', change: 'equal' },
    { kind: 'prop', name: 'selectedId', change: 'changed' },
  ];
  expect(faultsIn(STATE, ['MemoRow', 500, props, { wasted: 498 }])).toEqual(['wide-prop MemoRow']);
});

test('rows that all change are no waste, and a fault only if there are many', () => {
  const changed: Reason = { kind: 'prop', name: 'unit', change: 'changed' };
  expect(faultsIn(STATE, ['MemoRow', 500, [changed], { wasted: 0 }])).toEqual(['long-list MemoRow']);
  expect(faultsIn(STATE, ['MemoRow', 50, [changed], { wasted: 0 }])).toEqual([]);
});
