import { Component } from '@angular/core';

const orders = Array.from({ length: 40_000 }, (_, id) => ({
  customer: `C-${id % 300}`,
  amount: 5 + (id % 90),
}));

@Component({
  selector: 'app-customers',
  template: `
    <h1>Customers</h1>
    <input id="memo" aria-label="Memo" #field (input)="memo = field.value" />
    <p>{{ 140 - memo.length }} characters left</p>
    <table>
      @for (code of codes; track code) {
        <tr><td>{{ code }}</td><td>{{ balanceOf(code) }}</td></tr>
      }
    </table>
  `,
})
export class Customers {
  memo = '';
  codes = [...new Set(orders.map((order) => order.customer))];

  balanceOf(code: string): number {
    return orders.filter((order) => order.customer === code).reduce((sum, order) => sum + order.amount, 0);
  }
}
