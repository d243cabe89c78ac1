import { expect, test } from '@playwright/test';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { startViteApp } from '../harness/vite-app.ts';
import { AWKWARD } from '../sites/diagnosis/awkward.ts';
import { type Case, diagnoseAt, diagnoseCase, withSite } from '../sites/diagnosis/case.ts';
import { HEALTHY, PLANTED } from '../sites/diagnosis/planted.ts';

let pen: Pen;

test.beforeAll(async () => {
  pen = await startPen(LAUNCHED);
});

test.afterAll(() => pen.close());

function caseNamed(name: string): Case {
  const found = [...PLANTED, ...HEALTHY, ...AWKWARD].find((subject) => subject.name === name);
  if (!found) throw new Error(`No case is named ${name}`);
  return found;
}

/** The call that a reply's first finding recommends. */
function firstNextCall(text: string): [tool: string, args: Record<string, unknown>] {
  const [, tool, args] = /Next: .*?(pen_\w+) (\{.*\})/.exec(text) ?? [];
  return [tool, JSON.parse(args)];
}

test('says what is missing, and gives a guide or a plan without a page', async () => {
  expect(await pen.text('pen_workflow')).toContain('slow-page-triage');
  expect(await pen.text('pen_workflow', { goal: 'memory keeps growing' })).toMatch(
    /confidence: high[\s\S]*pen_find_leak/,
  );
  for (const [args, advice] of [
    [{ name: 'slow-page-triage' }, /Next: .*url/],
    [{ name: 'slow-interaction' }, /Next: .*steps/],
    [{ name: 'slow-page-triage', url: 'file:///index.html' }, /only http/],
  ] as const) {
    expect(await pen.call('pen_workflow', args)).toMatchObject({
      isError: true,
      text: expect.stringMatching(advice),
    });
  }
});

for (const name of [
  'CSS import chain',
  'injected banner',
  'serial fetches',
  'unused bundle',
  'text only',
  'rail: splash counted down by setInterval',
]) {
  test(`triage: ${name}`, { tag: '@timing' }, async () => {
    const { isRight, text } = await diagnoseCase(pen, caseNamed(name));
    expect(isRight, text).toBe(true);
  });
}

test("a blocking script is found, and the finding's experiment shows the gain", {
  tag: '@timing',
}, async () => {
  const planted = caseNamed('blocking script');
  // Slow enough to stand out from the noise of a busy machine.
  const slower = { '/vendor.js': { body: '', delayMs: 900 } };
  const subject: Case = {
    ...planted,
    routes: (thirdParty) => ({ ...planted.routes(thirdParty), ...slower }),
  };
  await withSite(subject, async (url) => {
    const { isRight, text } = await diagnoseAt(pen, subject, url);
    expect(isRight, text).toBe(true);
    expect(await finalText(pen, ...firstNextCall(text))).toContain('Verdict: improved');
  });
});

test('in a minified app, a slow click is traced to its source, which the next call shows', async () => {
  const app = await startViteApp();
  try {
    const steps = [{ action: 'click', selector: '#slow' }];
    const text = await pen.text('pen_workflow', { name: 'slow-interaction', url: app.url, steps });
    expect(text).toMatch(/1\. .*handleCheckout.*src\/checkout\.ts:\d+/);
    expect(await pen.text(...firstNextCall(text))).toContain('const handleCheckout = ');
  } finally {
    await app.close();
  }
});

test('js-bloat-check names the unused bundle, and accessibility-pass the image without a text', async () => {
  await withSite(caseNamed('unused bundle'), async (url) => {
    expect(await pen.text('pen_workflow', { name: 'js-bloat-check', url })).toMatch(
      /1\. .*Unused JavaScript.*bundle\.js/,
    );
  });
  const routes = () => ({
    '/': '<!doctype html><html lang="en"><title>A</title><main><h1>A</h1><img src="/a.png"></main>',
  });
  await withSite({ name: 'no alt', routes }, async (url) => {
    expect(await pen.text('pen_workflow', { name: 'accessibility-pass', url })).toMatch(/1\. .*image-alt/);
  });
});
