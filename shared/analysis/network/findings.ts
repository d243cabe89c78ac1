import { bytes, clip, duration, plural } from '../../base/units.ts';
import { isUncompressedText, TYPICAL_SAVING } from '../../model/network/compression.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import { sortRequests } from '../../model/network/select.ts';
import { totalsOf } from '../../model/network/totals.ts';
import { shortUrl } from '../../report/location.ts';
import type { Finding } from '../../report/report.ts';

const SLOW_SERVER_MS = 500;
const SLOW_REDIRECTS_MS = 100;
const HEAVY_BYTES = 500_000;

type Name = (request: NetworkRequest) => string;

function slowServer(requests: NetworkRequest[], name: Name): Finding[] {
  const waitMs = (request: NetworkRequest): number => request.phases?.wait ?? 0;
  const slow = requests
    .filter((request) => waitMs(request) >= SLOW_SERVER_MS)
    .sort((a, b) => waitMs(b) - waitMs(a));
  if (slow.length === 0) return [];
  return [
    {
      rule: 'slow-server',
      severity: 'warning',
      title: `${plural(slow.length, 'request')} waited over ${duration(SLOW_SERVER_MS)} for the server`,
      costMs: waitMs(slow[0]),
      evidence: slow.slice(0, 3).map((request) => `${name(request)}: ${duration(waitMs(request))}`),
      fix: 'Profile these endpoints, or cache their responses.',
    },
  ];
}

function redirects(requests: NetworkRequest[], name: Name): Finding[] {
  const hops = requests.slice(
    0,
    Math.max(
      0,
      requests.findIndex((request) => !request.redirectUrl),
    ),
  );
  const costMs = totalsOf(hops).spanMs;
  if (costMs < SLOW_REDIRECTS_MS) return [];
  const title = `${plural(hops.length, 'redirect')} before the page`;
  const evidence = [hops.map(name).join(' → ')];
  return [{ rule: 'redirects', severity: 'warning', title, costMs, evidence, fix: 'Link to the final URL.' }];
}

function bySize(requests: NetworkRequest[], name: Name): string[] {
  return sortRequests(requests, 'size')
    .slice(0, 3)
    .map((request) => `${name(request)}: ${bytes(request.transferBytes ?? 0)}`);
}

function weight(requests: NetworkRequest[], name: Name): Finding[] {
  const plain = requests.filter(isUncompressedText);
  const heavy = requests.filter(
    (request) =>
      (request.transferBytes ?? 0) >= HEAVY_BYTES &&
      !isUncompressedText(request) &&
      request.resourceType !== 'media',
  );
  const savedBytes = Math.round(totalsOf(plain).transferBytes * TYPICAL_SAVING);
  const findings: Finding[] = [];
  if (plain.length > 0) {
    findings.push({
      rule: 'uncompressed-text',
      severity: savedBytes >= 100_000 ? 'warning' : 'info',
      title: `${plural(plain.length, 'text response')} sent uncompressed (saving estimated)`,
      costBytes: savedBytes,
      evidence: bySize(plain, name),
      fix: 'Turn on Brotli or gzip on the server.',
    });
  }
  if (heavy.length > 0) {
    findings.push({
      rule: 'heavy-resource',
      severity: 'warning',
      title: `${plural(heavy.length, 'response')} over ${bytes(HEAVY_BYTES)}`,
      costBytes: totalsOf(heavy).transferBytes,
      evidence: bySize(heavy, name),
      fix: 'Resize images, split bundles, page through data.',
    });
  }
  return findings;
}

/** What a list of requests shows by itself, with no trace to say what the page was waiting for. */
export function requestFindings(requests: NetworkRequest[], pageUrl?: string): Finding[] {
  const name: Name = (request) => `${request.id} ${clip(shortUrl(request.url, pageUrl), 80)}`;
  return [slowServer, redirects, weight]
    .flatMap((rule) => rule(requests, name))
    .sort((a, b) => (b.costMs ?? 0) - (a.costMs ?? 0) || (b.costBytes ?? 0) - (a.costBytes ?? 0));
}
