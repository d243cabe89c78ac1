<script>
import { onMount } from 'svelte';

const { children } = $props();
let isMounted = $state(false);
onMount(() => {
  isMounted = true;
});
</script>

<nav>
  <a href="/">Home</a>
  <a id="nav-dashboard" href="/dashboard">Dashboard</a>
  <a href="/invoices">Invoices</a>
  <a href="/history">History</a>
</nav>
<main class:mounted={isMounted}>{@render children()}</main>

<style>
nav,
main {
  max-width: 900px;
  margin: 16px auto;
  font-family: sans-serif;
}
</style>
