import { Card, CardContent, Chip, TextField, Typography } from '@mui/material';
import { makeOrders } from '../data.js';
import { useBoard } from '../store.js';

const tickets = makeOrders(1200);

function Ticket({ ticket }) {
  const { starred } = useBoard();
  return (
    <Card raised={starred === ticket.id}>
      <CardContent>
        <Typography>{ticket.customer}</Typography>
        <Chip label={ticket.status} />
      </CardContent>
    </Card>
  );
}

function Composer() {
  const draft = useBoard((state) => state.draft);
  const setDraft = useBoard((state) => state.setDraft);
  return <TextField id="draft" label="New ticket" value={draft} onChange={(e) => setDraft(e.target.value)} />;
}

export default function Board() {
  return (
    <>
      <Typography variant="h2">Board</Typography>
      <Composer />
      {tickets.map((ticket) => (
        <Ticket key={ticket.id} ticket={ticket} />
      ))}
    </>
  );
}
