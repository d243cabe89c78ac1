import { Chip, Table, TableBody, TableCell, TableRow, TextField, Typography } from '@mui/material';
import { createContext, memo, useContext, useState } from 'react';
import { makeOrders } from '../data.js';

const orders = makeOrders(2000);
const Settings = createContext(null);

const OrderRow = memo(function OrderRow({ order }) {
  const { currency } = useContext(Settings);
  return (
    <TableRow>
      <TableCell>{order.id}</TableCell>
      <TableCell>{order.customer}</TableCell>
      <TableCell>
        {currency}
        {order.total}
      </TableCell>
      <TableCell>
        <Chip size="small" label={order.status} />
      </TableCell>
    </TableRow>
  );
});

export default function Orders() {
  const [note, setNote] = useState('');
  const settings = { currency: '$' };
  return (
    <Settings.Provider value={settings}>
      <Typography variant="h2">Orders</Typography>
      <TextField id="note" label="Note" value={note} onChange={(e) => setNote(e.target.value)} />
      <Table size="small">
        <TableBody>
          {orders.map((o) => (
            <OrderRow key={o.id} order={o} />
          ))}
        </TableBody>
      </Table>
    </Settings.Provider>
  );
}
