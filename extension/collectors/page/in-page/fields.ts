// These run in the page as source text, so each uses nothing outside itself.

/** A field is ready for keys, with the value that it has; or it has been set without keys; or it cannot be. */
export type Readiness = { before?: string } | { isSet: true } | { refusal: string; next?: string };

/** The control that an element stands for: itself, a label's, or the only one inside a wrapper or component. */
export function controlOf(element: Element, kinds: string): Element {
  if (element.matches(kinds) || (element as HTMLElement).isContentEditable) return element;
  const inside = (host: Element): Element[] =>
    [...host.querySelectorAll('*'), ...(host.shadowRoot?.querySelectorAll('*') ?? [])].flatMap((one) =>
      one.matches(kinds) ? [one] : one.shadowRoot ? inside(one) : [],
    );
  const found = [...new Set(inside(element))];
  return (element as HTMLLabelElement).control ?? (found.length === 1 ? found[0] : element);
}

/** Readies a field for keys that replace its content. Some fields take no such keys, and are set here. */
export function prepareField(field: HTMLElement, text: string): Readiness {
  const announce = (): Readiness => {
    for (const type of ['input', 'change'])
      field.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
    return { isSet: true };
  };
  const choose = (select: HTMLSelectElement): Readiness => {
    const option = [...select.options].find(({ value, label }) => value === text || label.trim() === text);
    if (!option) return { refusal: 'It has no option with that value or label.' };
    if (option.matches(':disabled')) return { refusal: 'That option is disabled.' };
    option.selected = true;
    return announce();
  };
  const set = (input: HTMLInputElement, example: string): Readiness => {
    const before = input.value;
    input.value = text;
    const took = /^(range|color)$/.test(input.type)
      ? input.value === text.toLowerCase() || Number(input.value) === Number(text)
      : input.value !== '' || text === '';
    if (took) return announce();
    input.value = before;
    return {
      refusal: `A ${input.type} input does not take that value.`,
      next: `Give one such as ${example}.`,
    };
  };

  if (field.matches(':disabled')) return { refusal: 'It is disabled.' };
  if (field.matches('input[readonly], textarea[readonly]')) return { refusal: 'It is read-only.' };
  if (field.matches('[type=checkbox], [type=radio], [aria-checked]'))
    return { refusal: 'It is a checkbox, radio button or switch.', next: 'Use a check step.' };
  if (field.matches('input[type=file]'))
    return { refusal: 'It is a file input.', next: 'Use an upload step.' };
  const buttons = 'input:is([type=button], [type=submit], [type=reset], [type=image])';
  if (field.matches(`${buttons}, :is(button, a, summary, [role=button]):not(:read-write, [role=combobox])`))
    return { refusal: 'It is a button or a link.', next: 'Use a click or a press step.' };
  if (field.matches('iframe, frame'))
    return { refusal: 'It is a frame.', next: 'Name the field inside it, as in "iframe >>> input".' };
  field.focus();
  if (field instanceof HTMLSelectElement) return choose(field);
  if (field instanceof HTMLInputElement) {
    const examples: Record<string, string> = {
      date: '2025-03-31',
      time: '13:45',
      'datetime-local': '2025-03-31T13:45',
      month: '2025-03',
      week: '2025-W14',
      color: '#ff8800',
      range: field.value,
    };
    if (examples[field.type]) return set(field, examples[field.type]);
    if (field.type === 'number' && Number.isNaN(Number(text))) return { refusal: 'It takes only a number.' };
  }
  if (field.isContentEditable) {
    getSelection()?.selectAllChildren(field);
    return {};
  }
  // `:focus` does not match while the window is in the background.
  const hasFocus = field !== document.body && field.contains((field.getRootNode() as Document).activeElement);
  if (!hasFocus) return { refusal: 'It takes no keyboard input.' };
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return {};
  field.select();
  return { before: field.value };
}

/** Why the typed text is not in the field. A page may reformat it, or take it and move on, so only a plain loss counts. */
export function lossOfText(field: HTMLInputElement, text: string, before: string): string | undefined {
  const { value, maxLength } = field;
  const bare = (words: string): string => words.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  const movedOn =
    (field.getRootNode() as Document).activeElement !== field || /[\n\r,; ]/.test(text.slice(-1));
  if (movedOn || bare(value) === bare(text)) return undefined;
  if (value.length === maxLength && text.length > maxLength)
    return `It takes at most ${maxLength} characters.`;
  return value === before || value === '' ? 'The page rejected the keys.' : undefined;
}

/** Whether keys now go to the element. Those for the body go to the page as a whole. */
export function takeFocus(element: HTMLElement): boolean {
  element.focus();
  return element.contains((element.getRootNode() as Document).activeElement);
}

export function hasFocusedElement(): boolean {
  const focused = document.activeElement;
  return focused !== document.body || document.body.isContentEditable;
}
