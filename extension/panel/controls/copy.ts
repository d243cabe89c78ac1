import { useEffect, useState } from 'preact/hooks';

const CONFIRM_MS = 1500;

/** DevTools' permissions policy can withhold `navigator.clipboard` from a panel; the copy command always works. */
function copyText(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

/** `copied` stays true for a moment, to confirm it. */
export function useCopy(text: string): { copied: boolean; copy(): void } {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  return { copied, copy: () => setCopied(copyText(text)) };
}
