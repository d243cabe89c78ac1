import { fileURLToPath } from 'node:url';
import { type Site, startSite } from '../../harness/site.ts';

export const DEMO_FOLDER = fileURLToPath(new URL('public', import.meta.url));

/** A small shop with six planted faults, each marked in its source. */
export function startDemo(): Promise<Site> {
  const json = { 'content-type': 'application/json' };
  const routes = {
    '/consent.js': { body: 'window.consent = { analytics: false };', delayMs: 900 },
    '/api/sale': { body: '{"text":"Winter sale: three for two"}', headers: json, delayMs: 700 },
    '/api/reviews': { status: 404, body: '{"error":"no such route"}', headers: json },
  };
  return startSite(routes, DEMO_FOLDER);
}
