import { readFile } from 'node:fs/promises';
import { createServer, type ServerResponse } from 'node:http';
import { extname, join, posix } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Listening, listenOnLoopback } from './listen.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
  '.md': 'text/markdown',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const OWN_HOST_ONLY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";
const API_DELAY_MS = 300;
const API_ANSWERS: Record<string, unknown> = {
  '/api/me': { id: 7, name: 'Ada', teamId: 3 },
  '/api/team': { id: 3, name: 'Platform' },
  '/api/projects': Array.from({ length: 12 }, (_, id) => ({ id, name: `Project ${id}` })),
};

/** The policy would block these, but a blocked request is an error that the app as shipped does not have. */
function withoutOtherHosts(body: Buffer, extension: string): Buffer | string {
  if (extension === '.css') return String(body).replace(/@import url\(["']?https?:[^)]*\);?/g, '');
  if (extension !== '.html') return body;
  return String(body)
    .replace(/<link[^>]*https?:\/\/[^>]*>/g, '')
    .replace(/\s(?:data-)?(?:src|background[\w-]*)="(?:https?:)?\/\/[^"]*"/g, '');
}

/** `/m/` stands for `node_modules`, as if a package's files had been copied into the site. */
async function readGzipped(folder: string, path: string): Promise<Buffer | undefined> {
  const body = await readFile(join(folder, path.replace(/^\/m\//, '/node_modules/'))).catch(() => undefined);
  return body && promisify(gzip)(withoutOtherHosts(body, extname(path)), { level: 4 });
}

async function answerApi(path: string, response: ServerResponse): Promise<void> {
  await delay(API_DELAY_MS);
  response.writeHead(200, { 'content-type': TYPES['.json'] }).end(JSON.stringify(API_ANSWERS[path]));
}

/** Serves a built app as a static host would, gzipped and with index.html for its routes, and a small API. */
export function serveFiles(folder: string): Promise<Listening> {
  const bodies = new Map<string, Promise<Buffer | undefined>>();
  const server = createServer(async (request, response) => {
    const asked = posix.normalize(new URL(request.url ?? '/', 'http://localhost').pathname);
    if (asked in API_ANSWERS) return answerApi(asked, response);
    const path = extname(asked) ? asked : '/index.html';
    if (!bodies.has(path)) bodies.set(path, readGzipped(folder, path));
    const body = await bodies.get(path);
    if (!body) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'content-encoding': 'gzip',
      'content-security-policy': OWN_HOST_ONLY,
    });
    response.end(body);
  });
  return listenOnLoopback(server);
}
