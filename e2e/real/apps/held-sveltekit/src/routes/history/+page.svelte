<script>
import { parallax } from '$lib/parallax.js';

const weeks = Array.from({ length: 600 }, (_, index) => index + 1);
</script>

<h1 id="history">Week by week</h1>
<div class="weeks" use:parallax>
  {#each weeks as week (week)}
    <article>
      <div class="rule"></div>
      <h2>Week {week}</h2>
      <p>Proofs went to the printer, and {week % 7} new briefs came in.</p>
    </article>
  {/each}
</div>

<style>
.weeks {
  display: flex;
  flex-direction: column;
}
.rule {
  width: 50%;
  height: 4px;
  background: teal;
}
</style>
