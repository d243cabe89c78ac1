import Pickr from '@simonwep/pickr';
import { add, offerPanel } from './panel.js';

const PARTS = ['text', 'background', 'link', 'border', 'accent', 'warning', 'success', 'muted'];

offerPanel((panel) => {
  const pickers = PARTS.map((part) =>
    Pickr.create({
      el: add(add(panel, 'div', { textContent: part }), 'div'),
      components: { preview: true, opacity: true, hue: true, interaction: { input: true, save: true } },
    }),
  );
  return () => {
    for (const picker of pickers) picker.destroyAndRemove();
  };
});
