import iFrameResize from 'iframe-resizer/js/iframeResizer.js';
import { add, loadRows, offerPanel } from './panel.js';

offerPanel((panel) => {
  const lines = loadRows(5000);
  const frame = add(panel, 'iframe', { src: '/receipt.html', title: 'Receipt' });
  iFrameResize(
    {
      warningTimeout: 0,
      initCallback() {
        add(panel, 'p', { className: 'count', textContent: `${lines.length} lines` });
      },
    },
    frame,
  );
  return () => frame.remove();
});
