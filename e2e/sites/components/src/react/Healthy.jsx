import { memo, useState } from 'react';
import { items } from '../data.js';

const Row = memo(({ item }) => <li>{item.name}</li>);
const Hint = () => <p>Type a note</p>;

export default function Page() {
  const [note, setNote] = useState('');
  return (
    <>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      <Hint />
      {items.map((item) => (
        <Row key={item.id} item={item} />
      ))}
    </>
  );
}
