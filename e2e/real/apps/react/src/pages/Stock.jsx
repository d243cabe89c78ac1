import { Button, Chip, Typography } from '@mui/material';
import { useLayoutEffect, useState } from 'react';
import { makeOrders } from '../data.js';

const items = makeOrders(300);

function Shelf({ target }) {
  const [level, setLevel] = useState(0);
  useLayoutEffect(() => {
    if (level < target) setLevel(level + 1);
  }, [level, target]);
  return (
    <div>
      {items.map((item) => (
        <Chip key={item.id} label={`${item.customer}: ${level}`} />
      ))}
    </div>
  );
}

export default function Stock() {
  const [target, setTarget] = useState(0);
  return (
    <>
      <Typography variant="h2">Stock</Typography>
      <Button id="restock" onClick={() => setTarget(target + 30)}>
        Restock
      </Button>
      <Shelf target={target} />
    </>
  );
}
