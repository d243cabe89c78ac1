import { Alert } from '@mui/material';
import { useEffect, useState } from 'react';
import { makeOrders } from '../data.js';
import { useBoard } from '../store.js';

export default function Alerts() {
  const [orders] = useState(() => makeOrders(2000));
  const [order, setOrder] = useState(orders[0]);
  useEffect(() => {
    useBoard.subscribe((state) => setOrder(orders[state.starred]));
  }, [orders]);
  return <Alert id="alerts">{order.customer} is waiting</Alert>;
}
