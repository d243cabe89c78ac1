import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Case, diagnoseCase, withSite } from '../sites/diagnosis/case.ts';
import { BUILT_STYLES, COUNTED_FRAMES, JANK } from '../sites/diagnosis/jank.ts';

let pen: Pen;
let root: string;

test.beforeAll(async () => {
  root = tempDir();
  mkdirSync(join(root, 'src'));
  writeFileSync(join(root, 'src/Drawer.module.scss'), BUILT_STYLES.source);
  pen = await startPen([...LAUNCHED, '--allow-eval', '--project-root', root]);
});

test.afterAll(async () => {
  await pen.close();
  removeDir(root);
});

function caseNamed(name: string): Case {
  const found = JANK.find((subject) => subject.name === `jank: ${name}`);
  if (!found) throw new Error(`No case is named ${name}`);
  return found;
}

for (const name of [
  'width transition',
  'width transition, fixed',
  'scroll listener',
  'variable on the root',
]) {
  test(`slow-jank: ${name}`, { tag: '@timing' }, async () => {
    const { isRight, text } = await diagnoseCase(pen, caseNamed(name));
    expect(isRight, text).toBe(true);
  });
}

test('an animation that was running before is named, and verify sees the frames come back without it', {
  tag: '@timing',
}, async () => {
  const text = await withSite(caseNamed('endless keyframes'), (url) =>
    finalText(pen, 'pen_workflow', { name: 'slow-jank', url, verify: true }),
  );
  expect(text).toMatch(/@keyframes breathe, which animates margin-right.*site\.css:6\) forces layout/);
  expect(text).toMatch(/Dropped frames went from/);
  expect(text).toMatch(/confirmed/i);
});

test('slow-interaction finds a built rule in its source file, though its class is gone from the element', async () => {
  const { isRight, text } = await diagnoseCase(pen, BUILT_STYLES.unmapped);
  expect(isRight, text).toBe(true);
});

test("a rule is placed by its stylesheet's source map", async () => {
  const { isRight, text } = await diagnoseCase(pen, BUILT_STYLES.mapped);
  expect(isRight, text).toBe(true);
});

test("counts the dropped frames that the page's own clock counts, and leaves the page as it was", {
  tag: '@timing',
}, async () => {
  await withSite(COUNTED_FRAMES, async (url) => {
    const text = await finalText(pen, 'pen_workflow', {
      name: 'slow-jank',
      url,
      steps: COUNTED_FRAMES.steps,
    });
    const read = (expression: string): Promise<string> => pen.text('pen_evaluate', { expression });
    const counted = Number(/missed=(\d+)/.exec(await read('"missed=" + missed'))?.[1]);
    const dropped = Number(/Dropped (\d+) of/.exec(text)?.[1]);
    expect(counted).toBeGreaterThan(30);
    expect(Math.abs(dropped - counted), text).toBeLessThanOrEqual(counted * 0.2);
    const left = `'left=' + [document.documentElement, document.head, document.body].flatMap(Object.getOwnPropertyNames).length
      + (Element.prototype.animate === animate)`;
    expect(await read(left)).toContain('left=0true');
  });
});
