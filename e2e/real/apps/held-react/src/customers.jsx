import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { demoCustomers } from './demo.js';
import { mount } from './mount.js';

async function getCustomers() {
  if (new URLSearchParams(location.search).has('demo')) return demoCustomers();
  const response = await fetch('/api/projects');
  return response.json();
}

function Customers() {
  const { data } = useQuery({ queryKey: ['customers'], queryFn: getCustomers });
  return (
    <main>
      <h1>Customers</h1>
      {data && (
        <ul id="customers">
          {data.map((customer) => (
            <li key={customer.id}>{customer.name}</li>
          ))}
        </ul>
      )}
    </main>
  );
}

mount(
  <QueryClientProvider client={new QueryClient()}>
    <Customers />
  </QueryClientProvider>,
);
