<script>
import { readRows, saveRows } from '$lib/spreadsheet.js';

let invoices = $state(Array.from({ length: 20 }, (_, id) => ({ id, total: 400 + id * 35 })));

async function upload(event) {
  const [file] = event.target.files;
  invoices = await readRows(file);
}

async function download() {
  saveRows(invoices, 'invoices.xlsx');
}
</script>

<h1 id="invoices">Invoices</h1>
<input type="file" aria-label="Import" onchange={upload} />
<button type="button" onclick={download}>Export</button>
<ul>
  {#each invoices as invoice (invoice.id)}
    <li>Invoice {invoice.id}: €{invoice.total}</li>
  {/each}
</ul>
