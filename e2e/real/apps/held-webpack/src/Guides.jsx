import { useEffect, useState } from 'react';
import { getTeam } from './api.js';
import { words } from './text.js';

const guides = Array.from({ length: 12 }, (_, id) => ({ id, title: words(id, 3), text: words(id, 70) }));

export default function Guides() {
  const [team, setTeam] = useState();
  useEffect(() => {
    getTeam().then(setTeam);
  }, []);
  return (
    <main>
      <header id="welcome">
        {team && (
          <h1 style={{ margin: 0, lineHeight: '320px', background: 'lavender' }}>Guides for {team.name}</h1>
        )}
      </header>
      <section id="guides">
        {guides.map(({ id, title, text }) => (
          <article key={id}>
            <h2>{title}</h2>
            <p>{text}</p>
          </article>
        ))}
      </section>
    </main>
  );
}
