/** @jsxImportSource react */
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Inbox } from './inbox.jsx';

function App() {
  const [open, setOpen] = useState(false);
  return (
    <main>
      <button type="button" id="open" onClick={() => setOpen(true)}>
        Open
      </button>
      <button type="button" id="close" onClick={() => setOpen(false)}>
        Close
      </button>
      {open && <Inbox tidy={location.search === '?tidy'} />}
    </main>
  );
}

createRoot(document.querySelector('#root')).render(<App />);
