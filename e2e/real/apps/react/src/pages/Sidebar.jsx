import { Button } from '@mui/material';
import { memo, useState } from 'react';
import { makeOrders } from '../data.js';
import './sidebar.css';

const rows = makeOrders(1200);
const Grid = memo(() => (
  <table>
    <tbody>
      {rows.map((o) => (
        <tr key={o.id}>
          <td>{o.id}</td>
          <td>{`${o.customer} ordered something. `.repeat(6)}</td>
          <td>{o.total}</td>
        </tr>
      ))}
    </tbody>
  </table>
));
export default function Sidebar() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button id="toggle" onClick={() => setOpen(!open)}>
        Filters
      </Button>
      <div className="shell">
        <aside className={open ? 'side open' : 'side'}>Filters</aside>
        <Grid />
      </div>
    </>
  );
}
