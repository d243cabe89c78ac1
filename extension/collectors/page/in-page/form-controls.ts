import type { UploadedFile } from '../../../../shared/model/page/steps.ts';

// These run in the page as source text, so each uses nothing outside itself. An element may be a control, its
// label, or a wrapper around it, as component libraries hide the control itself.

/** `null` if it is nothing that can be checked. */
export function isChecked(element: Element): boolean | null {
  const kinds = 'input:is([type=checkbox], [type=radio]), [aria-checked]';
  const control = element.matches(kinds)
    ? element
    : ((element as HTMLLabelElement).control ?? element.querySelector(kinds));
  return control?.matches(kinds) ? control.matches(':checked, [aria-checked=true]') : null;
}

export function isSelect(element: Element): boolean {
  return ((element as HTMLLabelElement).control ?? element).localName === 'select';
}

/** Chrome lets no extension hand a path to a file input, so the file is made in the page. */
export function chooseFile(element: Element, { name, type, base64 }: UploadedFile): boolean {
  const kind = 'input[type=file]:enabled';
  const input = element.matches(kind)
    ? element
    : ((element as HTMLLabelElement).control ?? element.querySelector(kind));
  if (!input?.matches(kind)) return false;
  const text = atob(base64);
  const content = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const transfer = new DataTransfer();
  transfer.items.add(new File([content], name, { type }));
  Object.assign(input, { files: transfer.files });
  for (const event of ['input', 'change']) input.dispatchEvent(new Event(event, { bubbles: true }));
  return true;
}
