import autosize from 'autosize';
import { add, app, offerPanel } from './panel.js';

offerPanel((panel) => {
  panel.textContent = 'Editing';
  for (const answer of answers) answer.readOnly = false;
  autosize(answers);
  return () => {
    autosize.destroy(answers);
    for (const answer of answers) answer.readOnly = true;
  };
});

const form = add(app, 'form');
const answers = Array.from({ length: 40 }, (_, id) =>
  add(form, 'textarea', { value: `Answer ${id + 1}`, readOnly: true }),
);
