import { at, click, type Project, type } from '../case.ts';
import { VITE_DEV, VITE_PROD } from './vite.ts';

const on = (mode: string, page: string, ready: string) => ({ modes: [mode], path: `/${page}.html`, ready });

/** Held out: written without sight of PEN. React with Redux Toolkit, React Query and React Hook Form. */
export const heldReact: Project = {
  name: 'held-react',
  modes: { dev: VITE_DEV, prod: VITE_PROD },
  cases: [
    { name: 'overview', kind: 'load', ...on('prod', 'index', '#projects') },
    { name: 'profile', kind: 'bloat', ...on('prod', 'profile', '#profile') },
    {
      name: 'signup',
      kind: 'bloat',
      ...on('prod', 'signup', '#signup'),
      fault: {
        cause: 'zxcvbn and its dictionaries load with the page, though only a submit needs them.',
        names: [[/zxcvbn/, at('src/signup.jsx', 'import zxcvbn')]],
        fix: [
          ['src/signup.jsx', "import zxcvbn from 'zxcvbn';", ''],
          ['src/signup.jsx', 'return zxcvbn(', "return (await import('zxcvbn')).default("],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'customers',
      kind: 'bloat',
      ...on('prod', 'customers', '#customers'),
      fault: {
        cause: 'Faker ships to everyone, for a demo mode behind a query parameter.',
        names: [[/faker/i, at('src/customers.jsx', 'import { demoCustomers }'), /src\/demo\.js/]],
        fix: [
          ['src/customers.jsx', "import { demoCustomers } from './demo.js';", ''],
          [
            'src/customers.jsx',
            'return demoCustomers()',
            "return (await import('./demo.js')).demoCustomers()",
          ],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'agenda',
      kind: 'load',
      ...on('dev', 'agenda', '#agenda'),
      fault: {
        cause: 'toLocaleDateString with options makes a formatter for each of 16,000 bookings.',
        names: [
          [
            at('src/agenda.jsx', 'function dayOf('),
            at('src/agenda.jsx', 'function countByDay('),
            /\bdayOf\b/,
          ],
        ],
        fix: [
          [
            'src/agenda.jsx',
            'function dayOf(',
            "const DAY = new Intl.DateTimeFormat('en-GB', { timeZone: OFFICE_ZONE, dateStyle: 'full' });\nfunction dayOf(",
          ],
          [
            'src/agenda.jsx',
            "new Date(booking.start).toLocaleDateString('en-GB', { timeZone: OFFICE_ZONE, dateStyle: 'full' })",
            'DAY.format(booking.start)',
          ],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'status',
      kind: 'load',
      ...on('prod', 'status', '#status'),
      fault: {
        cause: 'Four synchronous requests, one after another, block the first render.',
        names: [
          [
            at('src/session.js', 'function read('),
            at('src/session.js', 'export const [user'),
            /\/api\/(me|team|projects)/,
          ],
        ],
        fix: [
          ['src/session.js', 'archived] = [', 'archived] = await Promise.all(['],
          [
            'src/session.js',
            '.map(read)',
            '.map((path) => fetch(path).then((response) => response.json())))',
          ],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'inbox',
      kind: 'interaction',
      ...on('dev', 'inbox', '#star-2'),
      steps: [click('#star-2')],
      fault: {
        cause: 'Each row selects the whole map of stars, so one star renders all 1,800 rows.',
        names: [[at('src/inbox.jsx', 'const MessageRow ='), /\bMessageRow/]],
        fix: [['src/inbox.jsx', 'state.mail.starred)[message.id]', 'state.mail.starred[message.id])']],
        metric: 'inpMs',
      },
    },
    {
      name: 'thread',
      kind: 'interaction',
      ...on('prod', 'thread', '#reply'),
      steps: [type('#reply', 'ok')],
      fault: {
        cause: 'A new onQuote on each key defeats memo, so 500 comments parse their Markdown again.',
        names: [[at('src/thread.jsx', 'function Thread('), /\bonQuote\b/]],
        fix: [
          ['src/thread.jsx', '{ useState }', '{ useCallback, useState }'],
          ['src/thread.jsx', 'const quote = ', 'const quote = useCallback('],
          ['src/thread.jsx', 'body}`);', 'body}`), []);'],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'catalog',
      kind: 'interaction',
      ...on('prod', 'catalog', '.add'),
      steps: [click('.add')],
      fault: {
        cause: 'The fuzzy search runs in render, so adding to the basket repeats it.',
        names: [at('src/catalog.jsx', 'function Catalog(')],
        fix: [
          ['src/catalog.jsx', '{ useState }', '{ useMemo, useState }'],
          [
            'src/catalog.jsx',
            'index.search(query, { limit: 20 })',
            'useMemo(() => index.search(query, { limit: 20 }), [query])',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'budget',
      kind: 'interaction',
      ...on('dev', 'budget', '#title'),
      steps: [type('#title', 'ab')],
      fault: {
        cause: 'watch() at the root of the form renders 500 unchanged lines on each key of the title.',
        names: [[at('src/budget.jsx', 'function Budget('), at('src/BudgetLine.jsx', 'function BudgetLine(')]],
        fix: [
          ['src/budget.jsx', '{ useForm }', '{ useForm, useWatch }'],
          [
            'src/budget.jsx',
            'function Budget(',
            "const Title = ({ control }) => useWatch({ control, name: 'title' });\nfunction Budget(",
          ],
          ['src/budget.jsx', "form.watch('title')", '<Title control={form.control} />'],
        ],
        metric: 'inpMs',
      },
    },
    { name: 'tasks', kind: 'interaction', ...on('prod', 'tasks', '#task-3'), steps: [click('#task-3')] },
  ],
};
