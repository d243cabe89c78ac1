import { Component } from '@angular/core';
import { Customers } from './customers';
import { Fleet } from './fleet';
import { Stock } from './stock';

@Component({
  selector: 'app-root',
  imports: [Customers, Fleet, Stock],
  template: `
    <nav>
      @for (name of pages; track name) {
        <button [id]="'nav-' + name" (click)="page = name">{{ name }}</button>
      }
    </nav>
    @switch (page) {
      @case ('customers') { <app-customers /> }
      @case ('stock') { <app-stock /> }
      @case ('fleet') { <app-fleet /> }
      @default {
        <h1 id="home">North depot</h1>
        <p>Customers, stock and vans of the north depot. The gates are open from six until ten.</p>
      }
    }
  `,
})
export class App {
  pages = ['home', 'customers', 'stock', 'fleet'];
  page = location.pathname.slice(1);
}
