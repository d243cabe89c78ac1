import { forwardRef, memo, useState } from 'react';
import { items, rowWork } from '../data.js';

const Row = memo(
  forwardRef(({ item, onPick }, ref) => (
    <button type="button" ref={ref} title={rowWork()} onClick={() => onPick(item)}>
      {item.name}
    </button>
  )),
);

function List({ onPick }) {
  return items.map((item) => <Row key={item.id} item={item} onPick={onPick} />);
}

export default function Page() {
  const [note, setNote] = useState('');
  const pick = (item) => setNote(item.name);
  return (
    <>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      <List onPick={pick} />
    </>
  );
}
