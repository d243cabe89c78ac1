import type { Adapter } from './adapter.ts';

export const angular: Adapter = {
  name: 'Angular',
  packages: /^(?:@angular\/(?:core|common|compiler|router|platform-browser(?:-dynamic)?)|zone\.js)$/,
  devServer: /\/@ng\/component/,
  development: /^https?:.*\/\.angular\/(?:cache|vite)\//,
  output: /\/(?:main|polyfills|chunk)-[A-Z0-9]{8}\.js/,
  plumbing:
    /^(?:on)?(?:[iI]nvoke(?:Task)?|run(?:Task|Guarded|OutsideAngular)?|globalZoneAware\w+|drainMicroTaskQueue)$/,
  devOnly: /^checkNoChanges\w*$/,
  sourceMaps: 'Build with ng build --source-map.',
  production: 'ng serve --configuration production',
  lazy: '@defer or loadComponent',
};
