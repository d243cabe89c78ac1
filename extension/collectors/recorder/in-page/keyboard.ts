import type { RecordedStep } from '../../../../shared/model/page/recorded-steps.ts';
import type { Listening } from './listen.ts';

/** Reports typing, keys and choices. It runs in the page as source text, so it uses nothing outside itself. */
export function listenToKeyboard({ on, pathOf, report }: Listening): void {
  const FIELDS =
    'textarea, input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=reset], [type=image], [type=file])';
  const SECRET_NAME =
    /passw|passcode|passphrase|pwd|secret|token|api.?key|one-time-code|cc-number|cc-csc|\b(pass|pin|otp|cvc|cvv)\b/i;
  const NO_KEYS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock|Fn|Dead|Process|Unidentified|F5|F12)$/;

  const isEditable = (element: Element): element is HTMLElement =>
    element instanceof HTMLElement && element.isContentEditable;
  const isField = (element: Element): boolean => element.matches(FIELDS) || isEditable(element);

  // A "show password" button turns the field into a plain one, so each is noted before the page hears of an event.
  const passwords = new WeakSet<Element>();
  const notePasswords = (_: Event, target: Element): void => {
    const root = target.getRootNode();
    for (const tree of root instanceof ShadowRoot ? [root, document] : [document])
      for (const field of tree.querySelectorAll('input[type=password]')) passwords.add(field);
  };
  const isSecret = (field: Element): boolean =>
    passwords.has(field) ||
    field.matches('[type=password]') ||
    getComputedStyle(field).getPropertyValue('-webkit-text-security') !== 'none' ||
    ['name', 'id', 'autocomplete', 'aria-label', 'placeholder'].some((name) =>
      SECRET_NAME.test(field.getAttribute(name)?.replaceAll('_', ' ') ?? ''),
    );

  /** A key that may yet turn out to be typing, as in a closed shadow root, where no field can be seen. */
  let pending: RecordedStep | undefined;
  const reportPending = (): void => {
    if (pending) report(pending);
    pending = undefined;
  };
  /** The field keeps one name while it is typed in, whatever the page does to its classes. */
  let typing: { field: Element; target: string[][] } | undefined;
  const reportText = (field: Element, text: string): void => {
    if (typing?.field !== field) typing = { field, target: pathOf(field) };
    report({ action: 'type', target: typing.target, ...(isSecret(field) ? { isSecret: true } : { text }) });
  };

  for (const type of ['pointerdown', 'keydown'] as const) on(type, notePasswords);
  for (const type of ['keyup', 'keydown', 'pointerdown', 'blur'] as const) on(type, reportPending);
  on('focusin', () => {
    typing = undefined;
    report();
  });
  on('keydown', ({ key, ctrlKey, altKey, metaKey, shiftKey, isComposing }, target) => {
    // Autofill sends events with no key.
    if (!key || isComposing || NO_KEYS.test(key) || (target.matches('select') && key !== 'Tab')) return;
    // The browser's keys for Back and Forward: the navigation is the step.
    if (altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) return;
    const isMultiline = target.matches('textarea') || isEditable(target);
    const isCharacter = [...key].length === 1;
    if (isField(target)) {
      const isShortcut = (ctrlKey || metaKey) && !altKey && !/^[acvxyz]$/i.test(key) && !isSecret(target);
      const edits =
        /^(Backspace|Delete|Home|End|Insert|ArrowLeft|ArrowRight)$/.test(key) ||
        (isMultiline && key.startsWith('Arrow'));
      if (isCharacter ? !isShortcut : edits) return;
    }
    const held = [ctrlKey && 'Control', altKey && 'Alt', metaKey && 'Meta', shiftKey && 'Shift'];
    const text = [...held.filter(Boolean), key === ' ' ? 'Space' : key].join('+');
    pending = { action: 'press', target: target.matches('html, body') ? undefined : pathOf(target), text };
    // These may leave the page or the field before the key comes up.
    if (key === 'Tab' || key === 'Escape' || (key === 'Enter' && !isMultiline)) reportPending();
  });
  on('beforeinput', (_, target) => {
    pending = undefined;
    // A rich text editor cancels the event and edits by itself, so no input event follows.
    if (!isEditable(target)) return;
    // biome-ignore lint/performance/useDomNodeTextContent: line breaks count
    setTimeout(() => target.isConnected && reportText(target, target.innerText.replace(/\n$/, '')));
  });
  on('input', (_, target) => {
    if (target instanceof HTMLSelectElement)
      return report({ action: 'select', target: pathOf(target), text: target.value });
    if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) || !isField(target))
      return;
    pending = undefined;
    reportText(target, target.value);
  });
}
