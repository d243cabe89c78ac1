import { Checkbox, Table, TableBody, TableCell, TableRow, Typography } from '@mui/material';
import { memo, useState } from 'react';
import { makeOrders } from '../data.js';

const invoices = makeOrders(1500);

const Ledger = memo(function Ledger({ rows, columns }) {
  return (
    <Table size="small">
      <TableBody>
        {rows.map((row) => (
          <TableRow key={row.id}>
            {columns.map((column) => (
              <TableCell key={column}>{row[column]}</TableCell>
            ))}
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
});

export default function Invoices() {
  const [remind, setRemind] = useState(false);
  return (
    <>
      <Typography variant="h2">Invoices</Typography>
      <span id="remind">
        <Checkbox checked={remind} onChange={() => setRemind(!remind)} />
      </span>
      <Ledger rows={invoices} columns={['id', 'customer', 'total', 'status']} />
    </>
  );
}
