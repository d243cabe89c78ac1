import { Component, inject, type OnInit } from '@angular/core';
import { map } from 'rxjs';
import { Settings } from './settings';

@Component({
  selector: 'app-fleet',
  template: `
    <h1 id="fleet">Fleet</h1>
    <p>{{ trips.length }} trips, {{ distance }} in all</p>
  `,
})
export class Fleet implements OnInit {
  settings = inject(Settings);
  trips = Array.from({ length: 5000 }, (_, id) => ({ id, van: `Van ${id % 40}`, km: 3 + (id % 60) }));
  distance = '';

  ngOnInit(): void {
    this.settings.unit$.pipe(map((unit) => this.total(unit))).subscribe((distance) => {
      this.distance = distance;
    });
  }

  total(unit: string): string {
    const km = this.trips.reduce((sum, trip) => sum + trip.km, 0);
    return `${Math.round(unit === 'km' ? km : km / 1.609)} ${unit}`;
  }
}
