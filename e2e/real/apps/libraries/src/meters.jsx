/** @jsxImportSource @emotion/react */
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Meter() {
  const width = 100 + Math.random() * 200;
  return <div css={{ height: 6, margin: 2, background: 'teal', width }} />;
}
function App() {
  const [shown, show] = useState(false);
  return (
    <>
      <button type="button" id="open" onClick={() => show(true)}>
        open
      </button>
      <button type="button" id="close" onClick={() => show(false)}>
        close
      </button>
      {shown && Array.from({ length: 20 }, (_, i) => <Meter key={i} />)}
    </>
  );
}
createRoot(document.querySelector('#app')).render(<App />);
