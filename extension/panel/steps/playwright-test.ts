import { type ElementPath, type RecordedStep, toSteps } from '../../../shared/model/page/recorded-steps.ts';
import type { Recorded, Use } from './uses.ts';

/** A string literal. All that comes from the page goes through here, and none of it into a comment. */
function literal(text = ''): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)
    // Line separators and direction marks would show as something else than they are.
    .replace(/[\u2028-\u202e\u2066-\u2069]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  return `'${escaped}'`;
}

function locator(path: ElementPath = []): string {
  const inTree = (selector: string): string =>
    selector.startsWith('text/')
      ? `.getByText(${literal(selector.slice('text/'.length))}, { exact: true })`
      : `.locator(${literal(selector.replace(/^:host/, ':scope'))})`;
  return `page${path.map((document) => document.map(inTree).join('')).join('.contentFrame()')}`;
}

function linesOf({ action, target, dropTarget, text, url, isSecret }: RecordedStep): string[] {
  const element = locator(target);
  switch (action) {
    case 'rightclick':
      return [`await ${element}.click({ button: 'right' });`];
    case 'drag':
      return [`await ${element}.dragTo(${locator(dropTarget)});`];
    case 'select':
      return [`await ${element}.selectOption(${literal(text)});`];
    case 'press':
      return [`await ${target ? element : 'page.keyboard'}.press(${literal(text)});`];
    case 'type':
      if (isSecret) return [`await ${element}.fill(process.env.PASSWORD ?? '');`];
      return [`await type(${element}, ${literal(text)});`];
    case 'scroll':
      return [
        target ? `await ${element}.hover();` : 'await pointAtMiddle();',
        `await page.mouse.wheel(0, ${Number(text)});`,
      ];
    case 'goto':
      return [`await page.goto(${literal(url)});`];
    case 'back':
      return ['await page.goBack();'];
    case 'reload':
      return ['await page.reload();'];
    case 'dialog':
      return [`page.once('dialog', (dialog) => dialog.${text === 'dismiss' ? 'dismiss' : 'accept'}());`];
    default:
      return [`await ${element}.${action}();`];
  }
}

/** Playwright has to listen for a dialog before the step that opens it. */
function withDialogsFirst(steps: RecordedStep[]): RecordedStep[] {
  const ordered: RecordedStep[] = [];
  for (const step of steps) ordered.splice(step.action === 'dialog' ? -1 : ordered.length, 0, step);
  return ordered;
}

/** By the name with which the steps call them. */
const FUNCTIONS = {
  'await type(': [
    '// Key by key, as the browser does not time fill(). Dates, colours and sliders take no keys.',
    'const type = async (field: ReturnType<typeof page.locator>, text: string) => {',
    "  if (/date|time|month|week|color|range/.test((await field.getAttribute('type')) ?? '')) return field.fill(text);",
    '  await field.clear();',
    '  await field.pressSequentially(text);',
    '};',
  ],
  'await pointAtMiddle(': [
    'const { width = 0, height = 0 } = page.viewportSize() ?? {};',
    'const pointAtMiddle = () => page.mouse.move(width / 2, height / 2);',
  ],
};

const budgetOn = (measured: string, budget: string): string[] => [
  `const result = await ${measured};`,
  `await expect(result).toMeetBudget({ ${budget} });`,
];

/** The limits for the vitals are where their "good" rating ends. */
function checkFor(use: Use, steps: RecordedStep[]): { claim: string; lines: string[] } {
  const isTimed = toSteps(steps).some(({ action }) => /click|type|press/.test(action));
  if (use === 'leak') return { claim: 'leave nothing behind', lines: ['await expect(steps).not.toLeak();'] };
  if (use === 'renders')
    return { claim: 'waste no renders', lines: budgetOn('pen.renders(steps)', 'wastedRenders: 0') };
  if (use === 'baseline' || use === 'comparison') {
    const budget = `lcpMs: 2500, cls: 0.1${isTimed ? ', inpMs: 200' : ''}`;
    return {
      claim: 'keep the vitals good',
      lines: ['await steps();', `await expect(pen).toMeetBudget({ ${budget} });`],
    };
  }
  if (use === 'jank' || !isTimed)
    return { claim: 'run smoothly', lines: budgetOn('pen.jank(steps)', 'droppedFrames: 10') };
  return {
    claim: 'are answered quickly',
    lines: budgetOn("pen.call('pen_workflow', { name: 'slow-interaction' }, steps)", 'inpMs: 200'),
  };
}

const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

/** A test file for PEN's Playwright fixture, which repeats the steps and holds them to a budget. */
export function playwrightTest(use: Use, { url, steps }: Recorded): string {
  const { claim, lines } = checkFor(use, steps);
  const actions = withDialogsFirst(steps).flatMap(linesOf);
  const functions = Object.entries(FUNCTIONS).flatMap(([call, definition]) =>
    actions.some((line) => line.startsWith(call)) ? definition : [],
  );
  const body = [
    ...functions,
    'const steps = async () => {',
    ...indented(actions),
    '};',
    '',
    `await page.goto(${literal(url)});`,
    ...lines,
  ];
  return [
    "import { expect, test } from 'pen-devtools/playwright';",
    '',
    `test('the recorded steps ${claim}', async ({ ${use === 'leak' ? 'page' : 'page, pen'} }) => {`,
    ...indented(body),
    '});',
    '',
  ].join('\n');
}
