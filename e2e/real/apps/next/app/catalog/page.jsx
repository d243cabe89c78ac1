'use client';
import { makeOrders } from '../data.js';

const orders = makeOrders(3000);
function Price({ value }) {
  return <b>{new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' }).format(value)}</b>;
}
function Product({ order }) {
  return (
    <li>
      <span>{order.customer}</span> <Price value={order.total} />{' '}
      <time>{new Date(order.date).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' })}</time>
    </li>
  );
}
export default function Catalog() {
  return (
    <main>
      <h1>Catalog</h1>
      <ul>
        {orders.map((o) => (
          <Product key={o.id} order={o} />
        ))}
      </ul>
    </main>
  );
}
