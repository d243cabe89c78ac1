import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { mount } from './mount.js';
import { words } from './text.js';

function Overview() {
  const { data } = useQuery({
    queryKey: ['projects'],
    queryFn: () => fetch('/api/projects').then((response) => response.json()),
  });
  return (
    <main>
      <h1>Overview</h1>
      <p>{words(1, 80)}</p>
      {data && (
        <ul id="projects">
          {data.map((project) => (
            <li key={project.id}>{project.name}</li>
          ))}
        </ul>
      )}
    </main>
  );
}

mount(
  <QueryClientProvider client={new QueryClient()}>
    <Overview />
  </QueryClientProvider>,
);
