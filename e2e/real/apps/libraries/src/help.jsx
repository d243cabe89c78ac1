import * as Dialog from '@radix-ui/react-dialog';
import { createRoot } from 'react-dom/client';

function Help() {
  return (
    <Dialog.Root>
      <Dialog.Trigger id="go">help</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay />
        <Dialog.Content style={{ position: 'fixed', top: 50, left: 50, background: 'white' }}>
          <Dialog.Title>Help</Dialog.Title>
          <Dialog.Close>close</Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
createRoot(document.querySelector('#app')).render(<Help />);
