import { Paper, Typography } from '@mui/material';
import _ from 'lodash';
import { useEffect, useRef, useState } from 'react';
import { makeOrders } from '../data.js';

export default function Live() {
  const [rows] = useState(() => makeOrders(3000));
  const [width, setWidth] = useState(0);
  const box = useRef(null);
  useEffect(() => {
    const element = box.current;
    window.addEventListener('resize', () => setWidth(element.offsetWidth / rows.length));
  }, [rows]);
  return (
    <Paper ref={box} id="live">
      <Typography variant="h2">Live</Typography>
      {rows.length} points, {_.round(width, 2)}px each
    </Paper>
  );
}
