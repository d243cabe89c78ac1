import { useLayoutEffect, useState } from 'react';
import { items, rowWork } from '../data.js';

const Row = ({ item, mark }) => <li title={rowWork()}>{item.name + mark}</li>;

export default function Page() {
  const [note, setNote] = useState('');
  const [mark, setMark] = useState('');
  useLayoutEffect(() => {
    setMark(note.toUpperCase());
  }, [note]);
  return (
    <>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      {items.map((item) => (
        <Row key={item.id} item={item} mark={mark} />
      ))}
    </>
  );
}
