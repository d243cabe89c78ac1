import Chart from 'chart.js/auto';
import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Sales() {
  const canvas = useRef(),
    months = [...Array(12).keys()];
  useEffect(() => {
    new Chart(canvas.current, {
      type: 'line',
      data: { labels: months, datasets: [{ label: 'sales', data: months }] },
    });
  }, []);
  return (
    <div style={{ width: 400 }}>
      <canvas ref={canvas} />
    </div>
  );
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
      {shown && <Sales />}
    </>
  );
}
createRoot(document.querySelector('#app')).render(<App />);
