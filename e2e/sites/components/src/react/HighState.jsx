import { useState } from 'react';
import { items, rowWork } from '../data.js';

const Row = ({ item }) => <li title={rowWork()}>{item.name}</li>;
const List = () => items.map((item) => <Row key={item.id} item={item} />);

export default function Page() {
  const [title] = useState('Stock');
  const [note, setNote] = useState('');
  return (
    <>
      <input id="field" title={title} value={note} onChange={(event) => setNote(event.target.value)} />
      <List />
    </>
  );
}
