import { moneyInWords } from 'tiny-money';

interface Order {
  id: number;
  customer: string;
  cents: number;
}

/** Bundled on every load, though it runs only after a click on Export. */
export function exportOrders(orders: Order[]): string {
  const quote = (cell: unknown): string => `"${String(cell).replaceAll('"', '""')}"`;
  const header = ['Order number', 'Customer name', 'Amount in cents', 'Amount in words'];
  const rows = orders.map((order) => [order.id, order.customer, order.cents, moneyInWords(order.cents)]);
  const total = orders.reduce((sum, order) => sum + order.cents, 0);
  const footer = ['Total', `${orders.length} orders`, total, moneyInWords(total)];
  return [header, ...rows, footer].map((row) => row.map(quote).join(',')).join('\r\n');
}
