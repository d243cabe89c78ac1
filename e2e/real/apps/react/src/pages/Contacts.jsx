import { Avatar, List, ListItemButton, ListItemText, TextField, Typography } from '@mui/material';
import { memo, useState } from 'react';
import { makeOrders } from '../data.js';

const people = makeOrders(1200);

const Contact = memo(function Contact({ person, onPick }) {
  return (
    <ListItemButton onClick={() => onPick(person.id)}>
      <Avatar>{person.customer[0]}</Avatar>
      <ListItemText primary={person.customer} secondary={person.status} />
    </ListItemButton>
  );
});

export default function Contacts() {
  const [message, setMessage] = useState('');
  const [picked, setPicked] = useState(0);
  const pick = (id) => setPicked(id);
  return (
    <>
      <Typography variant="h2">Write to {people[picked].customer}</Typography>
      <TextField id="message" label="Message" value={message} onChange={(e) => setMessage(e.target.value)} />
      <List>
        {people.map((person) => (
          <Contact key={person.id} person={person} onPick={pick} />
        ))}
      </List>
    </>
  );
}
