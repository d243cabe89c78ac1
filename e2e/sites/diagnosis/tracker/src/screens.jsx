/** @jsxImportSource react */
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { z } from 'zod/mini';
import { getJson, useApi } from './api.js';

const ticketsOf = (length) =>
  Array.from({ length }, (_, id) => ({ id, title: `Ticket ${(id * 7919) % length}` }));

function List({ tickets, Row = ({ title }) => <li>{title}</li> }) {
  return (
    <section>
      <h1>All the tickets that are open in this project today</h1>
      <ul>
        {tickets.map(({ id, title }) => (
          <Row key={id} title={title} />
        ))}
      </ul>
    </section>
  );
}

export function Board() {
  const tickets = useApi('tickets');
  return tickets ? <List tickets={tickets} /> : 'Loading';
}

export function Waterfall() {
  const user = useApi('user');
  const project = useApi(user && 'project');
  const tickets = useApi(project && 'tickets');
  return tickets ? <List tickets={tickets} /> : 'Loading';
}

export function Refetching() {
  const [tickets, setTickets] = useState([]);
  useEffect(() => {
    if (tickets) getJson('tickets').then(setTickets);
  }, [tickets]);
  return <List tickets={tickets} />;
}

export function Crashing() {
  const user = useApi('user');
  return <h1>{user.name}</h1>;
}

function FittedRow({ title }) {
  const row = useRef();
  useLayoutEffect(function fitRow() {
    row.current.style.paddingBottom = `${row.current.offsetWidth % 7}px`;
  }, []);
  return <li ref={row}>{title}</li>;
}

export const Measuring = () => <List tickets={ticketsOf(1500)} Row={FittedRow} />;

function findSimilar(tickets) {
  return tickets.filter((one) =>
    tickets.some((other) => other !== one && other.title.toLowerCase() === one.title.toLowerCase()),
  );
}

export function Duplicates() {
  const [isShown, setShown] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setShown(true)}>
        Find duplicates
      </button>
      <List tickets={isShown ? findSimilar(ticketsOf(3500)) : ticketsOf(10)} />
    </>
  );
}

function validateTickets(tickets) {
  return tickets.map((ticket) =>
    z.object({ id: z.number(), title: z.string().check(z.minLength(1)) }).parse(ticket),
  );
}

export const Validating = () => <List tickets={validateTickets(ticketsOf(20_000)).slice(0, 20)} />;

const MANY = ticketsOf(12_000);

export function Search() {
  const [query, setQuery] = useState('');
  return (
    <>
      <input aria-label="Search" value={query} onChange={(event) => setQuery(event.target.value)} />
      <List tickets={MANY.filter(({ title }) => query && title.includes(query))} />
    </>
  );
}
