<script>
import { makeOrders } from './data.js';

const rows = makeOrders(1000);
let isSending = $state(false);
</script>

<button type="button" id="send" onclick={() => (isSending = true)}>Send</button>
<div class="columns">
  <div class="progress" class:sending={isSending}></div>
  <table>
    <tbody>
      {#each rows as row (row.id)}
        <tr><td>{row.id}</td><td>{`${row.customer} sent a parcel. `.repeat(8)}</td></tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
.columns {
  display: flex;
}
.progress {
  flex: none;
  width: 20px;
  background: teal;
}
.sending {
  animation: advance 1s linear forwards;
}
@keyframes advance {
  to {
    margin-left: 400px;
  }
}
</style>
