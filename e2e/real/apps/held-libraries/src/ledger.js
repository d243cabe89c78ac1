import Sticky from 'sticky-js';
import { add, loadRows, offerPanel } from './panel.js';

offerPanel((panel) => {
  const entries = loadRows(5000);
  const heading = add(panel, 'h2', { className: 'heading', textContent: 'Ledger' });
  for (const { label } of entries.slice(0, 50)) add(panel, 'p', { textContent: label });
  add(panel, 'button', { textContent: 'Total' }).onclick = () => {
    heading.textContent = `Ledger: ${entries.reduce((sum, { amount }) => sum + amount, 0)}`;
  };
  const sticky = new Sticky('.heading');
  return () => sticky.destroy();
});
