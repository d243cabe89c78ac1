import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/app.js', ['app.js', 'text/javascript']],
]);

createServer((request, response) => {
  const [name, type] = FILES.get(request.url) ?? [];
  if (!name) return response.writeHead(request.url === '/favicon.ico' ? 204 : 404).end();
  response
    .writeHead(200, { 'content-type': type })
    .end(readFileSync(new URL(`app/${name}`, import.meta.url)));
}).listen(Number(process.env.PORT ?? 4173), '127.0.0.1');
