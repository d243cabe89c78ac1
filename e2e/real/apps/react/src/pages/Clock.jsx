import { Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import { makeOrders } from '../data.js';

export default function Clock() {
  const [orders] = useState(() => makeOrders(2000));
  const [due, setDue] = useState(0);
  useEffect(() => {
    const count = () => setDue(orders.filter((order) => order.date < Date.now()).length);
    count();
    setInterval(count, 60_000);
  }, [orders]);
  return (
    <Typography id="clock" variant="h2">
      {due} orders are due
    </Typography>
  );
}
