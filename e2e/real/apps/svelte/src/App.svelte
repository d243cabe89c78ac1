<script>
import Customers from './Customers.svelte';
import Home from './Home.svelte';
import Totals from './Totals.svelte';
import Upload from './Upload.svelte';

const pages = { home: Home, customers: Customers, totals: Totals, upload: Upload };
let name = $state(location.pathname.slice(1) || 'home');
const Page = $derived(pages[name]);
</script>

<nav>
  {#each Object.keys(pages) as link (link)}
    <button type="button" id="nav-{link}" onclick={() => (name = link)}>{link}</button>
  {/each}
</nav>
<Page />
