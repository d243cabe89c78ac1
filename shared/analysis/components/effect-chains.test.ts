import { expect, test } from 'vitest';
import { effectChainsOf } from './effect-chains.ts';
import type { RenderPass } from './render-tree.ts';

const own = (functionName: string) => ({ url: 'src/Page.jsx', line: 3, functionName });
const library = (functionName: string) => ({ url: 'node_modules/forms/index.js', line: 3, functionName });
const EFFECT = 'useEffect() callback in Page';

function pass(startMs: number, totalMs: number, ...stack: RenderPass['triggers'][number]): RenderPass {
  return {
    framework: 'React',
    startMs,
    endMs: startMs + totalMs,
    totalMs,
    watchMs: 0,
    nodes: [],
    triggers: [stack],
  };
}

const lengthsOf = (second: RenderPass, inputsMs: number[] = []): number[] =>
  effectChainsOf([pass(0, 100, own('onClick')), second], inputsMs).map(({ passes }) => passes.length);

test("a render that the user's effect asks for joins the one before", () => {
  expect(lengthsOf(pass(110, 100, own(EFFECT)))).toEqual([2]);
});

test('not if it is cheap, answers new input, or is asked for by a library or a timer', () => {
  expect(lengthsOf(pass(110, 5, own(EFFECT)))).toEqual([]);
  expect(lengthsOf(pass(110, 100, own(EFFECT)), [105])).toEqual([]);
  expect(lengthsOf(pass(110, 100, library(EFFECT), own('main')))).toEqual([]);
  expect(lengthsOf(pass(110, 100, own('setTimeout() callback in Page')))).toEqual([]);
});
