import { at, click, type Project, type } from '../case.ts';
import { VITE_DEV, VITE_PROD } from './vite.ts';

const on = (mode: string, page: string, ready: string) => ({ modes: [mode], path: `/${page}.html`, ready });
const view = (name: string): string => `src/views/${name}.vue`;

/** Held out: written without sight of PEN. Vue 3 with ECharts, markdown-it, lunr and Day.js. */
export const heldVue: Project = {
  name: 'held-vue',
  modes: { dev: VITE_DEV, prod: VITE_PROD },
  cases: [
    { name: 'changelog', kind: 'load', ...on('dev', 'index', '#changelog') },
    {
      name: 'revenue',
      kind: 'bloat',
      ...on('prod', 'revenue', '#revenue canvas'),
      fault: {
        cause: 'All of ECharts is imported for one bar chart.',
        names: [[/echarts/i, at(view('Revenue'), 'import * as echarts')]],
        fix: [
          [
            view('Revenue'),
            "import * as echarts from 'echarts';",
            `import * as echarts from 'echarts/core';
import { BarChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { CanvasRenderer } from 'echarts/renderers';`,
          ],
          [
            view('Revenue'),
            'let chart;',
            'let chart;\necharts.use([BarChart, GridComponent, CanvasRenderer]);',
          ],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'workspace',
      kind: 'load',
      ...on('prod', 'workspace', '#workspace'),
      fault: {
        cause: "Each project's team is awaited in a loop: twelve requests in a row before any content.",
        names: [[at('src/api.js', 'function getWorkspace('), /\/api\/team/]],
        fix: [
          [
            'src/api.js',
            'for (const project of projects) ',
            'await Promise.all(projects.map(async (project) => { ',
          ],
          ['src/api.js', 'id}`);', 'id}`); }));'],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'handbook',
      kind: 'load',
      ...on('dev', 'handbook', '#handbook'),
      fault: {
        cause: 'The search index is built before the first render, though nobody has searched.',
        names: [[at('src/search.js', 'function createSearch('), at(view('Handbook'), 'createSearch(pages)')]],
        fix: [
          ['src/search.js', 'const index = build();', 'let index;'],
          ['src/search.js', 'index.search(', '(index ??= build()).search('],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'readings',
      kind: 'interaction',
      ...on('prod', 'readings', '#unit'),
      steps: [click('#unit')],
      fault: {
        cause: 'A watcher of the whole reactive store walks 50,000 readings to save one setting.',
        names: [
          [
            at('src/station.js', 'watch(station'),
            at('src/station.js', 'reactive({'),
            /deep(ly)?[ -]watch|watch.{0,60}\bdeep/i,
          ],
        ],
        fix: [['src/station.js', 'watch(station,', 'watch(() => station.unit,']],
        metric: 'inpMs',
      },
    },
    {
      name: 'glossary',
      kind: 'interaction',
      ...on('dev', 'glossary', '#suggestion'),
      steps: [type('#suggestion', 'ab')],
      fault: {
        cause: 'The template calls toHtml for 600 entries on each key of an unrelated field.',
        names: [
          [at(view('Glossary'), 'function toHtml('), at(view('Glossary'), '<section v-for'), /\btoHtml\b/],
        ],
        fix: [
          [view('Glossary'), 'text: article(id)', 'html: toHtml(article(id))'],
          [view('Glossary'), 'toHtml(entry.text)', 'entry.html'],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'payments',
      kind: 'interaction',
      ...on('prod', 'payments', '#by-date'),
      steps: [click('#by-date')],
      fault: {
        cause: 'The comparator parses both dates on each comparison.',
        names: [
          [at(view('Payments'), 'function byDate('), at(view('Payments'), 'toSorted(byDate)'), /\bbyDate\b/],
        ],
        fix: [
          [view('Payments'), 'payee: words(id, 2),', 'payee: words(id, 2),\n  time: 0,'],
          [
            view('Payments'),
            'const isByDate',
            "for (const payment of payments) payment.time = +dayjs(payment.date, 'DD/MM/YYYY');\nconst isByDate",
          ],
          [
            view('Payments'),
            "dayjs(b.date, 'DD/MM/YYYY').diff(dayjs(a.date, 'DD/MM/YYYY'))",
            'b.time - a.time',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'seats',
      kind: 'interaction',
      ...on('dev', 'seats', '#seat-4'),
      steps: [click('#seat-4')],
      fault: {
        cause: 'Every seat gets the chosen id as a prop, so one choice renders all 3,000.',
        names: [[at(view('Seats'), '<SeatButton'), /chosen-?id/i, at(view('SeatButton'), 'const price =')]],
        fix: [[view('Seats'), ':chosen-id="chosen"', ':chosen-id="seat.id === chosen ? chosen : undefined"']],
        metric: 'inpMs',
      },
    },
    {
      name: 'people',
      kind: 'interaction',
      ...on('dev', 'people', '#filter'),
      steps: [type('#filter', 'or')],
    },
  ],
};
