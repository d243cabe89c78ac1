import { createContext, memo, useContext, useState } from 'react';
import { items, rowWork } from '../data.js';

const Settings = createContext(null);

const Row = memo(function Row({ item }) {
  const { unit } = useContext(Settings);
  return <li title={rowWork()}>{item.name + unit}</li>;
});

export default function Page() {
  const [note, setNote] = useState('');
  const settings = { unit: 'kg' };
  return (
    <Settings.Provider value={settings}>
      <input id="field" value={note} onChange={(event) => setNote(event.target.value)} />
      {items.map((item) => (
        <Row key={item.id} item={item} />
      ))}
    </Settings.Provider>
  );
}
