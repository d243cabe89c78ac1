import { Injectable } from '@angular/core';
import { BehaviorSubject } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Settings {
  unit$ = new BehaviorSubject<'km' | 'mi'>('km');
}
