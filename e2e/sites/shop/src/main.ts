import { formatMoney } from 'tiny-money';
import { Cart } from './cart.ts';
import { handleCheckout } from './checkout.ts';
import { exportOrders } from './export.ts';
import { rememberView } from './history.ts';
import { rankProducts } from './ranking.ts';
import { fillRows, resizeRows } from './rows.ts';
import { loadStock } from './stock.ts';
import './style.css';

function show(text: unknown): void {
  const status = document.querySelector('#status');
  if (status) status.textContent = String(text);
}

function onClick(id: string, listener: () => void): void {
  document.getElementById(id)?.addEventListener('click', listener);
}

function showPrice(): void {
  show(formatMoney(Number.NaN));
}

function startIndexing(): void {
  const worker = new Worker(new URL('./indexer.ts', import.meta.url), { type: 'module' });
  worker.onmessage = () => show('Indexed');
}

fillRows(300);
onClick('hot', () => show(rankProducts(400)));
onClick('reflow', resizeRows);
onClick('slow', handleCheckout);
onClick('throw', () => new Cart().applyCoupon('EXPIRED'));
onClick('throw-in-package', showPrice);
onClick('fetch', () => loadStock().then(show));
onClick('worker', startIndexing);
onClick('leak', rememberView);
onClick('export', () => show(exportOrders([]).length));
