import { at, click, type Project, pause, waitFor } from '../case.ts';

const modes = ['prod'];
const NOTES = { modes, path: '/notes.html', ready: '#open' };
const view = (name: string) => [
  click(`#nav-${name}`),
  waitFor(`#${name}`),
  pause(50),
  click('#nav-home'),
  waitFor('#open'),
];

/** Preact, built by webpack. */
export const preact: Project = {
  name: 'preact',
  modes: { prod: { build: ['build.js'], files: 'dist' } },
  cases: [
    { name: 'notes', kind: 'load', ...NOTES },
    {
      name: 'quadratic-filter',
      kind: 'load',
      modes,
      path: '/members.html',
      ready: 'h1',
      fault: {
        cause: 'The first render searches 30,000 rows once for each of them.',
        names: [at('src/members.js', 'function withoutRepeats')],
        fix: [
          [
            'src/members.js',
            'rows.filter((row, index) => rows.findIndex((other) => other.email === row.email) === index)',
            '[...new Map(rows.map((row) => [row.email, row])).values()]',
          ],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'all-locales',
      kind: 'bloat',
      modes,
      path: '/agenda.html',
      ready: 'h1',
      fault: {
        cause: 'Moment is imported with every locale, to format ten English dates.',
        names: [[/moment/, at('src/agenda.js', 'import moment')]],
        fix: [
          [
            'src/agenda.js',
            "import moment from 'moment/min/moment-with-locales.js';",
            "const moment = (date) => ({ format: () => new Date(date).toLocaleDateString('en-US', { dateStyle: 'long' }) });",
          ],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'object-key-cache',
      kind: 'leak',
      ...NOTES,
      steps: view('draft'),
      fault: {
        cause: 'A cache is keyed by an object that is new on each call, so it never hits and never shrinks.',
        names: [[at('src/notes.js', 'function draftFor'), at('src/notes.js', 'const drafts')]],
        fix: [['src/notes.js', 'new Map()', 'new WeakMap()']],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'media-listener',
      kind: 'leak',
      ...NOTES,
      steps: view('outline'),
      fault: {
        cause: 'An effect listens to a media query and never stops.',
        names: [at('src/notes.js', 'useEffect(() =>')],
        fix: [
          [
            'src/notes.js',
            "wide.addEventListener('change', fit);",
            "wide.addEventListener('change', fit);\nreturn () => wide.removeEventListener('change', fit);",
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
