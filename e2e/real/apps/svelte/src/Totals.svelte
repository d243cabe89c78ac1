<script>
import { makeOrders } from './data.js';
import { rate } from './stores.js';

const orders = makeOrders(2000);
let sum = $state(0);

rate.subscribe((value) => {
  sum = orders.reduce((total, order) => total + order.total * value, 0);
});
</script>

<h1 id="totals">{sum.toFixed(2)} in all</h1>
