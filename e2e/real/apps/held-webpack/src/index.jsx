import { lazy, Suspense } from 'react';
import { render } from 'react-dom';

const PAGES = {
  '/tickets': lazy(() => import('./Tickets.jsx')),
  '/queue': lazy(() => import('./Queue.jsx')),
  '/guides': lazy(() => import('./Guides.jsx')),
  '/questions': lazy(() => import('./Questions.jsx')),
};

function Home() {
  return (
    <main id="home">
      <h1>Help desk</h1>
      <p>Find a ticket, see who is waiting or read a guide. Most questions are answered within a day.</p>
      {Object.keys(PAGES).map((path) => (
        <p key={path}>
          <a href={path}>{path.slice(1)}</a>
        </p>
      ))}
    </main>
  );
}

const Page = PAGES[location.pathname] ?? Home;
render(
  <Suspense fallback={null}>
    <Page />
  </Suspense>,
  document.getElementById('root'),
);
