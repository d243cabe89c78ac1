export function fillRows(count: number): void {
  for (let index = 0; index < count; index++) {
    const row = document.createElement('li');
    row.textContent = `Product ${index}`;
    document.querySelector('#rows')?.append(row);
  }
}

/** Forces a layout for every row. */
export function resizeRows(): void {
  const rows = [...document.querySelectorAll<HTMLElement>('#rows li')];
  const end = performance.now() + 200;
  for (let turn = 0; performance.now() < end; turn++) {
    const row = rows[turn % rows.length];
    row.style.width = `${200 + (turn % 97)}px`;
    row.dataset.height = String(row.offsetHeight);
  }
}
