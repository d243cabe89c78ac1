import flatpickr from 'flatpickr';
import { add, loadRows, offerPanel } from './panel.js';

offerPanel((panel) => {
  const bookings = loadRows(5000);
  const summary = add(panel, 'p');
  const picker = flatpickr(add(panel, 'input'), {
    onChange([date]) {
      summary.textContent = bookings[date.getDate()].label;
    },
  });
  return () => picker.destroy();
});
