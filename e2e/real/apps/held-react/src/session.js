function read(path) {
  const request = new XMLHttpRequest();
  request.open('GET', path, false);
  request.send();
  return JSON.parse(request.responseText);
}

export const [user, team, projects, archived] = [
  '/api/me',
  '/api/team',
  '/api/projects',
  '/api/projects?archived=1',
].map(read);
