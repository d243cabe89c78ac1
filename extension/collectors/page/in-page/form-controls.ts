import type { UploadedFile } from '../../../../shared/model/page/steps.ts';

// These run in the page as source text, so each uses nothing outside itself.

/** `null` if it is none of the `kinds` that can be checked. */
export function isChecked(control: Element, kinds: string): boolean | null {
  return control.matches(kinds) ? control.matches(':checked, [aria-checked=true]') : null;
}

/** Chrome lets no extension hand a path to a file input, so the file is made in the page. */
export function chooseFile(input: Element, { name, type, base64 }: UploadedFile): boolean {
  if (!input.matches('input[type=file]:enabled')) return false;
  const text = atob(base64);
  const content = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const transfer = new DataTransfer();
  transfer.items.add(new File([content], name, { type }));
  Object.assign(input, { files: transfer.files });
  for (const event of ['input', 'change'])
    input.dispatchEvent(new Event(event, { bubbles: true, composed: event === 'input' }));
  return true;
}
