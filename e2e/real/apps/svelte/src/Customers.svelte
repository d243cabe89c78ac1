<script>
import { makeOrders } from './data.js';

const orders = makeOrders(12000);
let query = $state('');

function ranked(text) {
  const byName = (a, b) => a.customer.localeCompare(b.customer, 'en', { numeric: true });
  return orders.filter(({ status }) => status !== text).sort(byName);
}

const found = $derived(ranked(query).filter(({ customer }) => customer.toLowerCase().includes(query)));
</script>

<h1>Customers</h1>
<input id="query" aria-label="Name" bind:value={query} />
{#each found.slice(0, 20) as order (order.id)}
  <p>{order.customer}</p>
{/each}
