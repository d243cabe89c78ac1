import { Typography } from '@mui/material';
import { useEffect, useState } from 'react';

export default function Export() {
  const [lines, setLines] = useState(0);
  useEffect(() => {
    const worker = new Worker(new URL('./csv.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => setLines(data);
    worker.postMessage('start');
  }, []);
  return (
    lines > 0 && (
      <Typography id="export" variant="h2">
        {lines} lines are ready
      </Typography>
    )
  );
}
