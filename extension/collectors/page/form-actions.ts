import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { ELEMENT_TIMEOUT_MS, noMatch, onElement, pollPage, waitForElement } from './elements.ts';
import { prepareField } from './in-page/element.ts';
import { chooseFile, isChecked, isSelect } from './in-page/form-controls.ts';
import type { Action } from './step-actions.ts';

const SEE_FIELDS = 'Call pen_page_content for the fields and their options.';

const cannot = (verb: string, selector: string, why: string, next = SEE_FIELDS): PenError =>
  new PenError(`Cannot ${verb} ${clip(selector, 120)}.`, why, next);

const check: Action = async ({ selector = '', text, ms = ELEMENT_TIMEOUT_MS }, scope, input) => {
  const wanted = text !== 'off' && text !== 'false';
  const verb = wanted ? 'check' : 'uncheck';
  const { point } = await waitForElement(scope, selector, 'enabled', ms);
  const state = () => onElement(scope.tab, selector, isChecked).catch(() => undefined);
  const before = await state();
  if (before === null) throw cannot(verb, selector, 'It is no checkbox, radio button or switch.');
  if (before === wanted) return `${verb} ${selector} (it was already)`;
  await input.click(point);
  // The click may also have removed it, as from a list of open items.
  if (await pollPage(async () => (await state()) !== before, ms, scope.signal)) return `${verb} ${selector}`;
  throw cannot(verb, selector, 'A click did not change it.');
};

const select: Action = async ({ selector = '', text = '', ms }, scope) => {
  await waitForElement(scope, selector, 'enabled', ms);
  if (!(await onElement(scope.tab, selector, isSelect)))
    throw cannot('select in', selector, 'It is not a <select>.', 'Click it, then click the option.');
  if ((await onElement(scope.tab, selector, prepareField, text)) !== 'chosen')
    throw cannot('select in', selector, 'It has no option with that value or label.');
  return `select ${JSON.stringify(clip(text, 80))} in ${selector}`;
};

/** File inputs are mostly hidden behind a button, so this one need not be visible. */
const upload: Action = async ({ selector = '', file, ms = ELEMENT_TIMEOUT_MS }, { tab, signal }) => {
  if (!file)
    throw cannot('upload to', selector, 'This tool reads no files.', 'Upload with pen_interact first.');
  const isThere = () => onElement(tab, selector, () => true);
  if (!(await pollPage(isThere, ms, signal))) throw noMatch(selector, ms);
  if (await onElement(tab, selector, chooseFile, file)) return `upload ${file.name} to ${selector}`;
  throw cannot(
    'upload to',
    selector,
    'It is no enabled file input.',
    'Use the input itself, even if hidden: input[type=file].',
  );
};

export const FORM_ACTIONS = { check, select, upload };
