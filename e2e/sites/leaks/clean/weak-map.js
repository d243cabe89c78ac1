class RowState {
  cells = new Array(500).fill(0);
}

const states = new WeakMap();

document.querySelector('#go').onclick = () => {
  const rows = Array.from({ length: 30 }, () => document.createElement('p'));
  for (const row of rows) {
    states.set(row, new RowState());
    row.addEventListener('click', () => states.get(row).cells.reverse());
  }
  document.querySelector('#view').replaceChildren(...rows);
};
