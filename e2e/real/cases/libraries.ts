import { at, click, type Edit, type Project } from '../case.ts';

const upgrade = (name: string, from: string, to: string): Edit[] => [
  ['package.json', `"${name}": "${from}"`, `"${name}": "${to}"`],
];
const toggle = (page: string) => ({
  kind: 'leak' as const,
  modes: ['prod'],
  path: `/${page}.html`,
  ready: '#open',
  steps: [click('#open'), click('#close')],
});
const go = (page: string) => ({
  modes: ['prod'],
  path: `/${page}.html`,
  ready: '#go',
  steps: [click('#go')],
});

/**
 * Publicly reported bugs, each as a small page on the library, bundled by esbuild.
 * Where the fix is an upgrade, the finding has to name the package and the code in it.
 */
export const libraries: Project = {
  name: 'libraries',
  modes: { prod: { build: ['build.js'], files: 'dist' } },
  cases: [
    {
      name: 'vue-computed-chain',
      kind: 'interaction',
      ...go('forecast'),
      hasTwin: true,
      fault: {
        cause: 'vuejs/core#11928: notify() walks every path through layered computeds.',
        names: [/\bvue\b/i, /notify/],
        fix: upgrade('vue', '3.5.5', '3.5.7'),
        metric: 'inpMs',
      },
    },
    {
      name: 'radix-dialog',
      kind: 'interaction',
      ...go('help'),
      fault: {
        cause:
          'radix-ui/primitives#2320: a modal dialog sets inherited styles on body, which restyles the page.',
        names: [/\bbody\b/, /pointer-?events|--removed-body-scroll|radix|react-remove-scroll/i],
        fix: [['src/help.jsx', '<Dialog.Root>', '<Dialog.Root modal={false}>']],
        metric: 'inpMs',
      },
    },
    {
      name: 'chartjs-no-destroy',
      ...toggle('sales'),
      fault: {
        cause: 'chartjs/Chart.js#7931: an effect makes a Chart and never destroys it.',
        names: [at('src/sales.jsx', 'useEffect(() =>')],
        fix: [
          ['src/sales.jsx', 'new Chart(', 'const chart = new Chart('],
          ['src/sales.jsx', '  }, []);', 'return () => chart.destroy();\n  }, []);'],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'emotion-dynamic-css',
      ...toggle('meters'),
      fault: {
        cause: 'mui/material-ui#28877: a changing value in css inserts and caches a rule on each render.',
        names: [at('src/meters.jsx', 'function Meter(')],
        fix: [['src/meters.jsx', "'teal', width }}", "'teal' }} style={{ width }}"]],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'pica-blob-urls',
      kind: 'leak',
      ...go('thumbnail'),
      steps: [click('#go'), { action: 'wait', text: 'finished' }],
      fault: {
        cause: 'nodeca/pica#55: each resize starts a worker from a blob URL that is never revoked.',
        names: [/pica/, /blob|ObjectURL/i],
        fix: upgrade('pica', '1.1.1', '2.0.8'),
        metric: 'blobUrlsPerRound',
      },
    },
    {
      name: 'alpine-magics',
      ...toggle('menu'),
      fault: {
        cause: 'alpinejs/alpine#2832: each read of a magic adds a clean-up to the element.',
        names: [/alpine/i, /_x_cleanups|onElRemoved|injectMagics/],
        fix: upgrade('alpinejs', '3.12.0', '3.12.1'),
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'videojs-track-button',
      ...toggle('player'),
      fault: {
        cause: 'videojs/video.js#9101: a track button leaves its listeners until the player is disposed.',
        names: [/video(\.es)?\.js/, /TrackButton|updateHandler/],
        fix: upgrade('video.js', '8.23.4', '8.23.9'),
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'lit-context',
      ...toggle('cards'),
      fault: {
        cause: "lit/lit#3956: a new subscriber gets no disposer, so the provider's callbacks keep it.",
        names: [/lit-labs\/context|value-notifier/, /addCallback|callbacks/],
        fix: upgrade('@lit-labs/context', '0.3.2', '0.3.3'),
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'vue-map-keys',
      ...toggle('invoices'),
      fault: {
        cause: 'vuejs/core#11979: targetMap keeps every key that was looked up in a reactive Set.',
        names: [/\bvue\b/i, [/targetMap|depsMap|\btrack\b/, at('src/invoices.jsx', 'starred.has(')]],
        fix: upgrade('vue', '3.5.5', '3.5.7'),
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
