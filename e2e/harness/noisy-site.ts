import { type Route, type Site, startSite } from './site.ts';

export const NOISE = { messages: 5000, lineChars: 2_000_000, requests: 500, users: 30_000 };

/** The user whose note is the needle in the JSON body. */
export const NEEDLE_USER = 27_345;

const PAGE = `<!doctype html><title>Noisy</title><h1>Noisy</h1><script>
for (let i = 0; i < ${NOISE.messages}; i++) {
  if (i === 1200) console.error('planted failure');
  else if (i === 2400) console.log('x'.repeat(${NOISE.lineChars / 2 - 5}) + 'MIDDLEMARK' + 'y'.repeat(${NOISE.lineChars / 2 - 5}));
  else console.log('processed item ' + i + ' of the queue');
}
document.cookie = 'theme=planted-cookie';
localStorage.authToken = 'planted-storage';
const get = (url, init) => fetch(url, init).then((response) => response.text());
const urls = Array.from({ length: ${NOISE.requests - 2} }, (_, i) => (i === 350 ? '/api/missing' : '/api/item?n=' + i));
Promise.all([
  ...urls.map((url) => get(url)),
  get('/api/users.json?access_token=' + 'planted-query', { headers: { Authorization: 'Bearer planted-header' } }),
]).then(() => document.body.insertAdjacentHTML('beforeend', '<p id="done">Done</p>'));
</script>`;

/** A page that floods the console and the network. `#done` appears when it has finished. */
export function startNoisySite(): Promise<Site> {
  const users = Array.from({ length: NOISE.users }, (_, id) => ({
    id,
    name: `User ${id}`,
    email: id % 7 ? `user${id}@example.test` : null,
    profile: { tags: ['a', 'b'], note: id === NEEDLE_USER ? 'deep needle' : 'none' },
  }));
  const routes: Record<string, Route> = {
    '/': PAGE,
    '/api/item': { body: '{"ok":true}', headers: { 'content-type': 'application/json' } },
    '/api/users.json': JSON.stringify({ password: 'planted-body', users }),
  };
  return startSite(routes);
}
