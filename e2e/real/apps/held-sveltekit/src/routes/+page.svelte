<script>
const services = ['Identity', 'Packaging', 'Signage', 'Editorial', 'Motion', 'Web'];
</script>

<h1>A design studio by the harbour</h1>
{#each services as service (service)}
  <h2>{service}</h2>
  <p>{service} work for shops, museums and publishers, from the first sketch to the last proof.</p>
{/each}
