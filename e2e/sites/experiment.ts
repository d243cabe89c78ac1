import { type Site, startSite } from '../harness/site.ts';

export const SCRIPT_DELAY_MS = 400;

const page = (head: string, body = ''): string =>
  `<!doctype html><meta charset="utf-8"><title>Café</title>${head}<h1>Today's menu at the café</h1>${body}`;

const spin = (ms: number): string =>
  `for (const end = performance.now() + ${ms}; performance.now() < end; );`;

/** Pages whose cost is known by construction. */
export function startExperimentSite(): Promise<Site> {
  return startSite({
    '/': page('<script src="/slow.js"></script><script async src="/pixel.js"></script>'),
    '/slow.js': { body: 'window.slow = true; document.title = "With script";', delayMs: SCRIPT_DELAY_MS },
    '/pixel.js': 'window.counted = true;',
    // A fixed amount of work, unlike `spin`, takes longer on a busy machine.
    '/working': page(
      '<script async src="/pixel.js"></script><script>for (let i = 0, x = 0; i < 5e6; i++) x += i</script>',
    ),
    '/start': page('<script src="/slow.js"></script>'),
    '/styled': page(
      '<link rel="stylesheet" href="/slow.css"><script src="/slow.js"></script>',
      '<img src="/dot.svg" alt="">',
    ),
    '/slow.css': { body: 'h1 { color: teal }', delayMs: 3 * SCRIPT_DELAY_MS },
    '/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
    '/banner': page(
      '',
      `<div id="slot"></div><p style="height:600px">Soup of the day</p>
      <script>setTimeout(() => { slot.innerHTML = '<div style="height:300px"></div>' }, 600)</script>`,
    ),
    '/button': page('', '<button id="buy">Buy</button><script src="/button.js"></script>'),
    '/button.js': { body: `buy.onclick = () => { ${spin(SCRIPT_DELAY_MS)} };`, delayMs: 200 },
  });
}

/** Reads `-1.02s to -380ms` from a metric's row of the reply, in ms. */
export function intervalOf(reply: string, metric: string): number[] {
  const row = reply.split('\n').find((line) => line.startsWith(`| ${metric} |`)) ?? '';
  const ends = row.split('|')[5].trim().split(' to ');
  return ends.map((end) => Number.parseFloat(end) * (end.endsWith('ms') ? 1 : 1000));
}
