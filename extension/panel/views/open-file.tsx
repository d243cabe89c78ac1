import { useEffect, useRef, useState } from 'preact/hooks';
import { Button, IconButton } from '../controls/button.tsx';
import { EmptyState } from '../controls/notice.tsx';
import { usePanel } from '../state/panel.ts';

export const FILE_KINDS =
  'A trace, CPU profile, heap snapshot, heap profile or HAR, plain, gzipped or zipped.';

export function OpenFileButton({ iconOnly, look }: { iconOnly?: boolean; look?: 'outlined' }) {
  const panel = usePanel();
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => input.current?.click();
  return (
    <>
      {iconOnly ? (
        <IconButton icon="open" label="Open a capture file" onClick={choose} />
      ) : (
        <Button icon="open" look={look} onClick={choose}>
          Open file
        </Button>
      )}
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          panel.attempt(panel.openFiles([...(currentTarget.files ?? [])]));
          // Or choosing the same file again would not count as a change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

/** Takes files dropped anywhere on the panel. */
export function DropZone() {
  const panel = usePanel();
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const onFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      document.addEventListener(type, onFiles, { signal: listening.signal });
    };
    listen('dragover', () => setOver(true));
    listen('dragleave', (event) => setOver(event.relatedTarget !== null));
    listen('drop', (event) => {
      setOver(false);
      panel.attempt(panel.openFiles([...(event.dataTransfer?.files ?? [])]));
    });
    return () => listening.abort();
  }, [panel]);
  if (!over) return null;
  return (
    <div class="drop-hint">
      <EmptyState icon="open" title="Drop to open">
        <p>{FILE_KINDS}</p>
      </EmptyState>
    </div>
  );
}
