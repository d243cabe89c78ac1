import { Button, Chip, List, ListItem, ListItemText, Typography } from '@mui/material';
import { memo, useState } from 'react';
import { makeOrders } from '../data.js';

const mails = makeOrders(800);

const Mail = memo(function Mail({ mail }) {
  return (
    <ListItem>
      <ListItemText primary={mail.customer} secondary={`Order ${mail.id}`} />
      <Chip label={mail.status} />
    </ListItem>
  );
});

export default function Inbox() {
  const [muted, setMuted] = useState(false);
  return (
    <>
      <Typography variant="h2">Inbox</Typography>
      <Button id="mute" onClick={() => setMuted(!muted)}>
        {muted ? 'Unmute' : 'Mute'}
      </Button>
      <List>
        {mails.map((mail) => (
          <Mail key={`${mail.id}-${Math.random()}`} mail={mail} />
        ))}
      </List>
    </>
  );
}
