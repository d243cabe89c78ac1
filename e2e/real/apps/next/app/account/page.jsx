'use client';
import { makeOrders } from '../data.js';

const orders = makeOrders(1500);
function Greeting() {
  return (
    <h1>{typeof window === 'undefined' ? 'Hello' : `Hello, your screen is ${window.innerWidth}px wide`}</h1>
  );
}
export default function Account() {
  return (
    <main>
      <Greeting />
      <ul>
        {orders.map((o) => (
          <li key={o.id}>
            {o.customer} <i>{o.status}</i>
          </li>
        ))}
      </ul>
    </main>
  );
}
