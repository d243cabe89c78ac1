import { useState } from 'react';
import { items, spin } from '../data.js';

function total(list) {
  return spin(200) + list.length;
}

export default function Page() {
  const [note, setNote] = useState('');
  const sum = total(items);
  return <input id="field" title={sum} value={note} onChange={(event) => setNote(event.target.value)} />;
}
