/** @jsxImportSource react */
import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import * as screens from './screens.jsx';

const name = new URLSearchParams(location.search).get('screen');
const Screen = { ...screens, Reports: lazy(() => import('./reports.jsx')) }[name];

createRoot(document.querySelector('#root')).render(
  <>
    <nav>Tracker</nav>
    <main>
      <Suspense fallback="Loading">
        <Screen />
      </Suspense>
    </main>
  </>,
);
