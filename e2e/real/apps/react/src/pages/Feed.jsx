import { Typography } from '@mui/material';
import { useEffect } from 'react';
import { makeOrders } from '../data.js';

const posts = makeOrders(400);
export default function Feed() {
  useEffect(() => {
    function parallax() {
      for (const card of document.querySelectorAll('.post')) {
        const top = card.getBoundingClientRect().top;
        card.style.paddingLeft = `${Math.abs(top) % 40}px`;
      }
    }
    window.addEventListener('scroll', parallax);
    return () => window.removeEventListener('scroll', parallax);
  }, []);
  return (
    <>
      <Typography variant="h2">Feed</Typography>
      {posts.map((p) => (
        <p className="post" key={p.id}>
          {p.customer} paid {p.total}
        </p>
      ))}
    </>
  );
}
