export async function load({ fetch }) {
  const get = (path) => fetch(path).then((response) => response.json());
  const user = await get('/api/me');
  const team = await get('/api/team');
  const active = await get('/api/projects?state=active');
  const archived = await get('/api/projects?state=archived');
  return { user, team, active, archived };
}
