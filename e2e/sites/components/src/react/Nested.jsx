import { useState } from 'react';
import { items, rowWork } from '../data.js';

export default function Page() {
  const [note, setNote] = useState('');
  const Row = ({ item }) => <li title={rowWork()}>{item.name}</li>;
  return (
    <>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      {items.map((item) => (
        <Row key={item.id} item={item} />
      ))}
    </>
  );
}
