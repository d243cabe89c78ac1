import { List, ListItem, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import { makeOrders } from '../data.js';

const people = makeOrders(2000);

export default function Directory() {
  const [query, setQuery] = useState('');
  const found = people.filter((person) => person.customer.toLowerCase().includes(query));
  return (
    <>
      <Typography variant="h2">Directory</Typography>
      <TextField id="query" label="Name" value={query} onChange={(e) => setQuery(e.target.value)} />
      <List>
        {found.slice(0, 15).map((person) => (
          <ListItem key={person.id}>{person.customer}</ListItem>
        ))}
      </List>
    </>
  );
}
