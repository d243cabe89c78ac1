'use client';
import { useState } from 'react';
import { makeOrders } from '../data.js';

const orders = makeOrders(2000);
const Cell = ({ children }) => (
  <td style={{ padding: 4 }}>
    <span className="cell">{children}</span>
  </td>
);
function OrderRow({ order, onPick }) {
  return (
    <tr onClick={onPick}>
      <Cell>{order.id}</Cell>
      <Cell>{order.customer}</Cell>
      <Cell>{order.total}</Cell>
      <Cell>{order.status}</Cell>
      <Cell>
        <button type="button">Edit</button>
      </Cell>
    </tr>
  );
}
export default function Orders() {
  const [note, setNote] = useState('');
  const [picked, setPicked] = useState(null);
  return (
    <main>
      <h1>Orders {picked}</h1>
      <input id="note" value={note} onChange={(e) => setNote(e.target.value)} />
      <table>
        <tbody>
          {orders.map((o) => (
            <OrderRow key={o.id} order={o} onPick={() => setPicked(o.id)} />
          ))}
        </tbody>
      </table>
    </main>
  );
}
