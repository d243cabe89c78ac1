import type { ComponentChildren } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { IconButton } from '../controls/button.tsx';

interface DetailsPaneProps {
  title: string;
  actions?: ComponentChildren;
  onClose(): void;
  children: ComponentChildren;
}

/** Beside a table, or below it when the panel is narrow. Closing it returns the focus to the table. */
export function DetailsPane({ title, actions, onClose, children }: DetailsPaneProps) {
  useLayoutEffect(() => {
    const opener = document.activeElement;
    return () => {
      if (opener instanceof HTMLElement && document.activeElement?.closest('.details')) opener.focus();
    };
  }, []);
  return (
    <aside class="details" aria-label="Details">
      <header>
        <IconButton icon="close" label="Close details" onClick={onClose} />
        <h2 class="one-line" title={title}>
          {title}
        </h2>
        <span class="spacer" />
        {actions}
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus. */}
      <div class="report" tabIndex={0}>
        {children}
      </div>
    </aside>
  );
}
