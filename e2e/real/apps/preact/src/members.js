import { html, render } from 'htm/preact';
import { makeOrders } from './data.js';

const orders = makeOrders(30000).map((order) => ({
  ...order,
  email: `member${order.id % 15000}@example.test`,
}));

function withoutRepeats(rows) {
  return rows.filter((row, index) => rows.findIndex((other) => other.email === row.email) === index);
}

function Members() {
  const members = withoutRepeats(orders);
  return html`<h1>${members.length} members</h1>${members.slice(0, 20).map(({ email }) => html`<p>${email}</p>`)}`;
}

render(html`<${Members} />`, document.getElementById('app'));
