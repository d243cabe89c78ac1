'use client';
import { useEffect, useState } from 'react';
import { makeOrders } from '../data.js';
import { publish, subscribe } from './store.js';

export default function Live() {
  const [rows, setRows] = useState(() => makeOrders(3000));
  useEffect(() => {
    subscribe((order) => setRows([...rows, order]));
  }, []);
  return (
    <button type="button" id="live" onClick={() => publish({})}>
      Live: {rows.length}
    </button>
  );
}
