import { memo, useState } from 'react';
import { items, rowWork } from '../data.js';

const Row = memo(({ item }) => <li title={rowWork()}>{item.name}</li>);

export default function Page() {
  const [note, setNote] = useState('');
  return (
    <>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      {items.map((item) => (
        <Row key={Math.random()} item={item} />
      ))}
    </>
  );
}
