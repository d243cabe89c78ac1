import { h, render } from 'preact';
import { useState } from 'preact/hooks';
import { spin } from '../data.js';

function Chart({ note }) {
  return h('p', null, spin(150) + note);
}

function Page() {
  const [note, setNote] = useState('');
  return [h('input', { id: 'field', onInput: (event) => setNote(event.target.value) }), h(Chart, { note })];
}

export const show = (root) => render(h(Page), root);
