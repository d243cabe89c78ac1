import { useSyncExternalStore } from 'react';
import { items, rowWork } from '../data.js';

let state = { note: '', unit: 'kg' };
const listeners = new Set();

function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function setNote(note) {
  state = { ...state, note };
  for (const listener of listeners) listener();
}

const useShop = () => useSyncExternalStore(subscribe, () => state);

function Row({ item }) {
  const { unit } = useShop();
  return <li title={rowWork()}>{item.name + unit}</li>;
}

const Field = () => (
  <input id="field" value={useShop().note} onChange={(event) => setNote(event.target.value)} />
);

export default function Page() {
  return (
    <>
      <Field />
      {items.map((item) => (
        <Row key={item.id} item={item} />
      ))}
    </>
  );
}
