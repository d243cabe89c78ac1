import { useEffect, useState } from 'react';
import { words } from './text.js';

const questions = Array.from({ length: 60 }, (_, id) => ({ id, title: words(id, 4), answer: words(id, 60) }));

function Progress() {
  const [share, setShare] = useState(0);
  useEffect(() => {
    const update = () => setShare(scrollY / (document.documentElement.scrollHeight - innerHeight));
    addEventListener('scroll', update, { passive: true });
    return () => removeEventListener('scroll', update);
  }, []);
  const style = {
    position: 'fixed',
    inset: '0 0 auto',
    height: 4,
    background: 'teal',
    transformOrigin: 'left',
  };
  return <div style={{ ...style, transform: `scaleX(${share})` }} />;
}

export default function Questions() {
  return (
    <main id="questions">
      <Progress />
      <h1>Common questions</h1>
      {questions.map(({ id, title, answer }) => (
        <article key={id}>
          <h2>{title}?</h2>
          <p>{answer}</p>
        </article>
      ))}
    </main>
  );
}
