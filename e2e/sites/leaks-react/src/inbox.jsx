/** @jsxImportSource react */
import { useEffect, useRef, useState } from 'react';

const loadMessages = () => Array.from({ length: 40 }, (_, id) => ({ id, subject: `Message ${id}` }));

export function Inbox({ tidy }) {
  const [messages] = useState(loadMessages);
  const [width, setWidth] = useState(0);
  const list = useRef(null);

  useEffect(() => {
    const onResize = () => setWidth(list.current.offsetWidth + messages.length);
    window.addEventListener('resize', onResize); // leak
    if (tidy) return () => window.removeEventListener('resize', onResize);
  }, [tidy, messages]);

  return (
    <ul ref={list} data-width={width}>
      {messages.map(({ id, subject }) => (
        <li key={id}>{subject}</li>
      ))}
    </ul>
  );
}
