import type { Capture } from '../../../shared/model/captures/capture.ts';

/** The download reads from the URL after the click has returned. */
const URL_LIFE_MS = 60_000;

export function saveCapture({ source, name }: Capture): void {
  if (typeof source === 'string') return;
  const href = URL.createObjectURL(source);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}
