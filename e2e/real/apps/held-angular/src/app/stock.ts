import { Component, input } from '@angular/core';

interface Item {
  sku: number;
  name: string;
  count: number;
}

const readStock = (picked: number): Item[] =>
  Array.from({ length: 1000 }, (_, sku) => ({
    sku,
    name: `Crate ${sku}`,
    count: sku === 0 ? 500 - picked : sku % 80,
  }));

@Component({
  selector: 'app-stock-row',
  host: { style: 'display: flex; gap: 8px' },
  template: `
    <input type="checkbox" aria-label="Choose" />
    <b>{{ item().name }}</b>
    <input type="number" aria-label="Count" [value]="item().count" />
    <select aria-label="Aisle">
      @for (aisle of aisles; track aisle) { <option>{{ aisle }}</option> }
    </select>
    <button>Move</button>
  `,
})
export class StockRow {
  item = input.required<Item>();
  aisles = ['A', 'B', 'C', 'D'];
}

@Component({
  selector: 'app-stock',
  imports: [StockRow],
  template: `
    <h1>Stock</h1>
    <button id="refresh" (click)="refresh()">Refresh</button>
    @for (item of items; track item) {
      <app-stock-row [item]="item" />
    }
  `,
})
export class Stock {
  picked = 0;
  items = readStock(this.picked);

  refresh(): void {
    this.items = readStock(++this.picked);
  }
}
