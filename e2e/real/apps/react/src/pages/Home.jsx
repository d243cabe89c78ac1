import {
  Button,
  Card,
  CardContent,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  TextField,
  Typography,
} from '@mui/material';
import { useState } from 'react';

export default function Home() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Typography variant="h2">Welcome back</Typography>
      {[1, 2, 3].map((n) => (
        <Card key={n} sx={{ my: 2 }}>
          <CardContent>Card {n}</CardContent>
        </Card>
      ))}
      <Button id="open" onClick={() => setOpen(true)}>
        New order
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)}>
        <DialogTitle>New order</DialogTitle>
        <DialogContent>
          <TextField label="Customer" />
        </DialogContent>
        <DialogActions>
          <Button id="close" onClick={() => setOpen(false)}>
            Cancel
          </Button>
        </DialogActions>
      </Dialog>
    </>
  );
}
