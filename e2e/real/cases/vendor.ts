import { at, click, type Project, pause, type, waitFor } from '../case.ts';

const modes = ['prod'];
const ADMIN = '/m/startbootstrap-sb-admin-2';

/** Third-party apps, as their packages ship them. */
export const vendor: Project = {
  name: 'vendor',
  modes: { prod: { build: ['build.js'], files: '.' } },
  cases: [
    {
      name: 'swagger-spec',
      kind: 'load',
      modes,
      path: '/swagger.html',
      ready: '.opblock',
      fault: {
        cause: 'Swagger UI parses and renders a description of 3 MB.',
        names: [/openapi\.json/],
        fix: [['api-page.js', '/openapi.json', '/gists.json']],
        metric: 'tbtMs',
      },
    },
    {
      name: 'swagger-filter',
      kind: 'interaction',
      modes,
      path: '/swagger.html',
      ready: '.opblock',
      steps: [type('.operation-filter-input', 'is')],
    },
    {
      name: 'monaco-eager',
      kind: 'bloat',
      modes,
      path: '/monaco.html',
      ready: '#open',
      fault: {
        cause: 'The editor is loaded with the page, before anyone opens it.',
        names: [
          [
            /editor\.main\.js|monaco-editor/,
            at('editor-page.js', 'const loaded'),
            at('editor-page.js', 'const loadEditor'),
          ],
        ],
        fix: [
          ['editor-page.js', 'const loaded = loadEditor();', ''],
          ['editor-page.js', 'await loaded;', 'await loadEditor();'],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'monaco-model',
      kind: 'leak',
      modes,
      path: '/monaco.html',
      ready: '#open',
      steps: [click('#open'), waitFor('.view-line:nth-child(9)'), click('#close')],
      fault: {
        cause: 'Closing a file takes its model out of the editor, but never disposes it.',
        names: [[at('editor-page.js', 'const model ='), at('editor-page.js', 'function closeFile')]],
        fix: [
          [
            'editor-page.js',
            'editor.setModel(welcome);',
            'editor.getModel().dispose();\neditor.setModel(welcome);',
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    { name: 'sb-admin', kind: 'load', modes, path: `${ADMIN}/index.html`, ready: '#myAreaChart' },
    {
      name: 'sb-admin-weight',
      kind: 'bloat',
      modes,
      path: `${ADMIN}/index.html`,
      ready: '#myAreaChart',
      isPhone: true,
    },
    {
      name: 'sb-admin-sort',
      kind: 'interaction',
      modes,
      path: `${ADMIN}/tables.html`,
      ready: 'th.sorting',
      steps: [click('th.sorting')],
    },
    {
      name: 'reveal-slide',
      kind: 'jank',
      modes,
      path: '/m/reveal.js/demo.html',
      ready: '.reveal.ready',
      steps: [click('.navigate-right'), pause(1000)],
    },
    { name: 'docsify', kind: 'load', modes, path: '/docs.html', ready: '#chapter-12' },
    {
      name: 'leaflet-markers',
      kind: 'interaction',
      modes,
      path: '/map.html',
      ready: '#open',
      steps: [click('#parcels')],
      fault: {
        cause: 'One click adds 1,200 markers as elements; a canvas draws as many at once.',
        names: [at('map-page.js', 'function showParcels')],
        fix: [
          ['map-page.js', 'L.marker(place)', 'L.circleMarker(place, { renderer })'],
          ['map-page.js', '  openMap();', 'openMap();\nconst renderer = L.canvas();'],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'leaflet-no-remove',
      kind: 'leak',
      modes,
      path: '/map.html',
      ready: '#open',
      steps: [click('#open'), click('#close')],
      fault: {
        cause: 'A closed map is never removed, so its resize listener on the window keeps it.',
        names: [[at('map-page.js', 'map = L.map('), at('map-page.js', 'function closeMap')]],
        fix: [['map-page.js', 'map = undefined;', 'map.remove();\nmap = undefined;']],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
