import type { Adapter } from './adapter.ts';

export const angular: Adapter = {
  name: 'Angular',
  packages: /^(?:@angular\/(?:core|common|compiler|router|platform-browser(?:-dynamic)?)|zone\.js)$/,
  devServer: /\/@ng\/component/,
  development: /^https?:.*\/\.angular\/(?:cache|vite)\//,
  output: /\/(?:main|polyfills|chunk)-[A-Z0-9]{8}\.js/,
  passThrough:
    /^(?:on)?(?:[iI]nvoke(?:Task)?|run(?:Task|Guarded|OutsideAngular)?|globalZoneAware\w+|drainMicroTaskQueue)$/,
  devOnly: /^checkNoChanges\w*$/,
  keyRows: 'Track the rows by an ID, not by the object: track item.id in @for, or trackBy with *ngFor.',
  sourceMaps: 'Build with ng build --source-map.',
  production: 'ng serve --configuration production',
  lazy: '@defer or loadComponent',
};
