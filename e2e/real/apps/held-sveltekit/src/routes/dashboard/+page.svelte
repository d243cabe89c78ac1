<script>
const { data } = $props();
</script>

<h1 id="dashboard">{data.user.name}, {data.team.name}</h1>
<ul>
  {#each data.active as project (project.id)}
    <li>{project.name}</li>
  {/each}
</ul>
<p>{data.archived.length} archived</p>
