import { CircularProgress, Typography } from '@mui/material';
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
  return projects ? (
    <Typography id="projects" variant="h3">
      {projects.map((p) => p.name).join(', ')}
    </Typography>
  ) : (
    <CircularProgress />
  );
}
function Team() {
  const team = useJson('/api/team');
  return team ? (
    <>
      <p>{team.name}</p>
      <Projects />
    </>
  ) : (
    <CircularProgress />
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
    <CircularProgress />
  );
}
