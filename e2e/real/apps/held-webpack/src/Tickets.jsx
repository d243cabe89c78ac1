import Fuse from 'fuse.js';
import { useState } from 'react';
import { words } from './text.js';

const tickets = Array.from({ length: 5000 }, (_, id) => ({
  id,
  subject: words(id, 4),
  body: words(id + 3, 30),
}));
const index = new Fuse(tickets, { keys: ['subject', 'body'], ignoreLocation: true });

function findTickets(query) {
  return index.search(query, { limit: 20 }).map(({ item }) => item);
}

export default function Tickets() {
  const [open, setOpen] = useState();
  const query = new URLSearchParams(location.search).get('q') ?? '';
  const matches = findTickets(query);
  return (
    <main>
      <h1>Tickets about {query}</h1>
      {matches.map((ticket) => (
        <div key={ticket.id}>
          <button type="button" className="ticket" onClick={() => setOpen(ticket)}>
            {ticket.subject}
          </button>
          {ticket === open && <p>{ticket.body}</p>}
        </div>
      ))}
    </main>
  );
}
