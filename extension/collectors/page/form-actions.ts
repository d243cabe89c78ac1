import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import type { CallScope } from '../collector.ts';
import {
  ELEMENT_TIMEOUT_MS,
  noMatch,
  pollPage,
  type UseElement,
  waitForElement,
  withElement,
  withRoot,
} from './elements.ts';
import { focusedDocument } from './frames.ts';
import { withHandles } from './handles.ts';
import { controlOf, hasFocusedElement, lossOfText, prepareField, takeFocus } from './in-page/fields.ts';
import { chooseFile, isChecked } from './in-page/form-controls.ts';
import { nextFrameIn } from './rendering.ts';
import type { Action } from './step-actions.ts';

const SEE_FIELDS = 'Call pen_page_content for the fields and their options.';
const FIELDS = 'input:not([type=hidden]), textarea, select, [contenteditable]:read-write';
const CHECKABLE = 'input:is([type=checkbox], [type=radio]), [aria-checked]';

const cannot = (verb: string, selector: string, why: string, next = SEE_FIELDS): PenError =>
  new PenError(`Cannot ${verb} ${clip(selector, 120)}.`, why, next);

/** Component libraries hide a control, so a selector may name its label or a wrapper instead. */
const onControl =
  <T>(kinds: string, use: UseElement<T>): UseElement<T> =>
  async (element, handles) =>
    use((await handles.find(element, controlOf, kinds))[0], handles);

/** The browser hears a moment later that the focus has moved to another process. */
const untilFocusArrives: UseElement<void> = async (element, handles) => {
  if (handles.scope.tab.sessions().some(({ kind }) => kind === 'iframe')) await nextFrameIn(handles, element);
};

const isAnythingFocused = (scope: CallScope): Promise<boolean> =>
  withHandles(scope, async (handles) => handles.read(await focusedDocument(handles), hasFocusedElement));

const type: Action = async ({ selector, text = '', ms }, scope, input) => {
  // The text may be a password.
  const typed = `type ${text.length} characters`;
  if (!selector) {
    if (!(await isAnythingFocused(scope)))
      throw new PenError(
        'Cannot type.',
        'No element has the focus.',
        "Give the field's selector, or use press steps for the page's shortcuts.",
      );
    await input.type(text);
    return typed;
  }
  await waitForElement(scope, selector, 'enabled', ms);
  const fill: UseElement<string> = async (field, handles) => {
    const ready = await handles.read(field, prepareField, text);
    if ('refusal' in ready) throw cannot('type into', selector, ready.refusal, ready.next);
    if ('isSet' in ready) return `set ${selector}`;
    await untilFocusArrives(field, handles);
    await (text === '' ? input.press('Backspace') : input.type(text));
    const loss =
      ready.before !== undefined &&
      // Enter may have taken the page away.
      (await handles.read(field, lossOfText, text, ready.before).catch(() => undefined));
    if (loss) throw cannot('type into', selector, loss);
    return `${typed} into ${selector}`;
  };
  return withRoot(scope, selector, onControl(FIELDS, fill));
};

const press: Action = async ({ selector, text = '', ms }, scope, input) => {
  const focus: UseElement<void> = async (element, handles) => {
    const isFocused =
      (await handles.read(element, takeFocus)) ||
      (await onControl(`${FIELDS}, button`, (control) => handles.read(control, takeFocus))(element, handles));
    if (!isFocused)
      throw cannot('press a key on', selector ?? '', 'It cannot take the focus.', 'Leave `selector` out.');
    await untilFocusArrives(element, handles);
  };
  if (selector) {
    await waitForElement(scope, selector, 'visible', ms);
    await withRoot(scope, selector, focus);
  }
  await withHandles(scope, focusedDocument);
  await input.press(text);
  return `press ${text}`;
};

const check: Action = async ({ selector = '', text, ms = ELEMENT_TIMEOUT_MS }, scope, input) => {
  const wanted = text !== 'off' && text !== 'false';
  const verb = wanted ? 'check' : 'uncheck';
  const { point } = await waitForElement(scope, selector, 'enabled', ms);
  const read = onControl(CHECKABLE, (control, handles) => handles.read(control, isChecked, CHECKABLE));
  const state = () => withElement(scope, selector, read).catch(() => undefined);
  const before = await state();
  if (before === null) throw cannot(verb, selector, 'It is no checkbox, radio button or switch.');
  if (before === wanted) return `${verb} ${selector} (it was already)`;
  await input.click(point);
  // The click may also have removed it, as from a list of open items.
  if (await pollPage(scope, async () => (await state()) !== before, ms)) return `${verb} ${selector}`;
  throw cannot(verb, selector, 'A click did not change it.');
};

const select: Action = async ({ selector = '', text = '', ms }, scope) => {
  await waitForElement(scope, selector, 'enabled', ms);
  const choose: UseElement<void> = async (control, handles) => {
    if ((await handles.describe(control)).localName !== 'select')
      throw cannot('select in', selector, 'It is not a <select>.', 'Click it, then click the option.');
    const chosen = await handles.read(control, prepareField, text);
    if ('refusal' in chosen) throw cannot('select in', selector, chosen.refusal);
  };
  await withRoot(scope, selector, onControl('select', choose));
  return `select ${JSON.stringify(clip(text, 80))} in ${selector}`;
};

/** File inputs are mostly hidden behind a button, so this one need not be visible. */
const upload: Action = async ({ selector = '', file, ms = ELEMENT_TIMEOUT_MS }, scope) => {
  if (!file)
    throw cannot('upload to', selector, 'This tool reads no files.', 'Upload with pen_interact first.');
  const isThere = () => withElement(scope, selector, async () => true);
  if (!(await pollPage(scope, isThere, ms))) throw noMatch(scope, selector, ms);
  const choose = onControl('input[type=file]', (control, handles) => handles.read(control, chooseFile, file));
  if (await withRoot(scope, selector, choose)) return `upload ${file.name} to ${selector}`;
  throw cannot(
    'upload to',
    selector,
    'It is no enabled file input.',
    'Use the input itself, even if hidden: input[type=file].',
  );
};

export const FORM_ACTIONS = { type, press, check, select, upload };
