const get = (path) => fetch(path).then((response) => response.json());

export async function getWorkspace() {
  const projects = await get('/api/projects');
  for (const project of projects) project.team = await get(`/api/team?project=${project.id}`);
  return projects;
}
