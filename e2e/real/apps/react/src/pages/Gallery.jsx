import { ImageList, ImageListItem } from '@mui/material';
import { useEffect, useState } from 'react';
import { makeOrders } from '../data.js';

function useColumns(tiles) {
  const [columns, setColumns] = useState(3);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      setColumns(Math.min(tiles.length, Math.ceil(entry.contentRect.width / 300)));
    });
    observer.observe(document.body);
  }, [tiles]);
  return columns;
}

export default function Gallery() {
  const [tiles] = useState(() => makeOrders(2000));
  const columns = useColumns(tiles);
  return (
    <ImageList id="gallery" cols={columns}>
      {tiles.slice(0, 12).map((tile) => (
        <ImageListItem key={tile.id}>{tile.customer}</ImageListItem>
      ))}
    </ImageList>
  );
}
