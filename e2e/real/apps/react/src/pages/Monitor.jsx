import { Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import { makeOrders } from '../data.js';

const samples = [];

function record(orders) {
  samples.push({ at: Date.now(), orders });
  return samples.slice(-5).reduce((sum, sample) => sum + sample.orders.length, 0);
}

export default function Monitor() {
  const [recent, setRecent] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setRecent(record(makeOrders(200))), 100);
    return () => clearInterval(timer);
  }, []);
  return (
    <Typography id="monitor" variant="h2">
      {recent} recent orders
    </Typography>
  );
}
