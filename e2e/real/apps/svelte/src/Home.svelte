<script>
import { fade } from 'svelte/transition';

let isOpen = $state(false);
</script>

<h1>Welcome back</h1>
<button type="button" id="open" onclick={() => (isOpen = !isOpen)}>Opening hours</button>
{#if isOpen}
  <p transition:fade={{ duration: 800 }}>Monday to Friday, from eight to six.</p>
{/if}
