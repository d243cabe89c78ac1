import { at, click, type Project, SCROLL } from '../case.ts';

const WEBPACK = 'node_modules/webpack-cli/bin/cli.js';
const TICKETS = 'src/Tickets.jsx';
const on = (mode: string, path: string, ready: string) => ({ modes: [mode], path, ready });

/** Held out: written without sight of PEN. React 17 with Axios and Fuse.js. Production has no source maps. */
export const heldWebpack: Project = {
  name: 'held-webpack',
  modes: {
    dev: {
      start: [WEBPACK, 'serve', '--mode', 'development', '--host', '127.0.0.1', '--port', 'PORT'],
      isDev: true,
    },
    prod: { build: [WEBPACK, '--mode', 'production'], files: 'public' },
  },
  cases: [
    { name: 'home', kind: 'load', ...on('dev', '/', '#home') },
    {
      name: 'tickets',
      kind: 'interaction',
      ...on('dev', '/tickets?q=pasword+refund', '.ticket'),
      steps: [click('.ticket')],
      fault: {
        cause: 'Opening a result renders the page, which repeats the same fuzzy search of 5,000 tickets.',
        names: [[at(TICKETS, 'function findTickets('), at(TICKETS, 'const matches ='), /\bfindTickets\b/]],
        fix: [
          [TICKETS, '{ useState }', '{ useMemo, useState }'],
          [TICKETS, '= findTickets(query)', '= useMemo(() => findTickets(query), [query])'],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'queue',
      kind: 'load',
      ...on('prod', '/queue', '#queue'),
      fault: {
        cause: 'Each of 36 rows asks for the same user, and the page waits for all the answers.',
        names: [/\/api\/me\b/],
        fix: [
          ['src/Queue.jsx', 'async function withOwner(', 'let user;\nasync function withOwner('],
          ['src/Queue.jsx', 'await getUser()', 'await (user ??= getUser())'],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'guides',
      kind: 'load',
      ...on('prod', '/guides', '#welcome h1'),
      fault: {
        cause: 'A header with no room kept for it is filled after a request, and pushes the guides down.',
        names: [/shift|\bCLS\b/i, [/#welcome/, /\/api\/team/, /#guides/]],
        fix: [['src/Guides.jsx', '<header id="welcome">', '<header id="welcome" style={{ height: 320 }}>']],
        metric: 'cls',
      },
    },
    { name: 'questions', kind: 'jank', ...on('prod', '/questions', '#questions'), steps: SCROLL },
  ],
};
