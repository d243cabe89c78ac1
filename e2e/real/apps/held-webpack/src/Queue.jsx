import { useEffect, useState } from 'react';
import { getUser } from './api.js';
import { words } from './text.js';

const requests = Array.from({ length: 36 }, (_, id) => ({ id, subject: words(id, 5) }));

async function withOwner(request) {
  return { ...request, owner: await getUser() };
}

export default function Queue() {
  const [rows, setRows] = useState();
  useEffect(() => {
    Promise.all(requests.map(withOwner)).then(setRows);
  }, []);
  if (!rows) return <p>Loading</p>;
  return (
    <main id="queue">
      <h1>Requests that are waiting for an answer</h1>
      {rows.map(({ id, subject, owner }) => (
        <p key={id}>
          {subject} ({owner.name})
        </p>
      ))}
    </main>
  );
}
