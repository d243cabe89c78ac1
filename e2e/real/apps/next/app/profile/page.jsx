'use client';
import { useEffect, useState } from 'react';

function useJson(url) {
  const [data, setData] = useState(null);
  useEffect(() => {
    let live = true;
    fetch(url)
      .then((r) => r.json())
      .then((d) => live && setData(d));
    return () => {
      live = false;
    };
  }, [url]);
  return data;
}
function Projects() {
  const projects = useJson('/api/projects');
  return projects ? <h1 id="projects">{projects.map((p) => p.name).join(', ')}</h1> : <p>Loading…</p>;
}
function Team() {
  const team = useJson('/api/team');
  return team ? (
    <>
      <p>{team.name}</p>
      <Projects />
    </>
  ) : (
    <p>Loading…</p>
  );
}
export default function Profile() {
  const me = useJson('/api/me');
  return me ? (
    <>
      <p>{me.name}</p>
      <Team />
    </>
  ) : (
    <p>Loading…</p>
  );
}
