import { sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { measured, type Rule } from '../cause.ts';
import { nameOf } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { lengthOf } from '../recording.ts';
import { documentWaits } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

export const slowServer: Rule = (recording, path) => {
  const { document } = recording;
  if (!document) return [];
  const { dns = 0, connect = 0, tls = 0 } = document.phases ?? {};
  const wait = Math.round(documentWaits(document).serverMs);
  const hints =
    document.earlyHintsMs === undefined
      ? []
      : [`Its 103 Early Hints came after ${duration(document.earlyHintsMs)}, but hold no content.`];
  const stalls = path.filter((segment) => segment.kind === 'html');
  const parts = [
    {
      ms: wait,
      title: `Slow server response: the document waited ${duration(wait)} for the server's first byte`,
      fix: 'Profile the handler for this URL; cache the HTML, or send the <head> before the slow work.',
    },
    {
      ms: sumOf(stalls, lengthOf),
      title: `Slow server response: the page waited ${duration(sumOf(stalls, lengthOf))} for the rest of the HTML`,
      fix: 'Send the first screen before the slow work, and keep the document small.',
    },
    {
      ms: dns + connect + tls,
      title: `Connecting to the server (DNS, TCP, TLS) took ${duration(dns + connect + tls)}`,
      fix: 'Serve from a CDN near the user, over HTTP/2 or HTTP/3.',
    },
  ];
  return parts
    .filter(({ ms }) => ms >= WARNING.delayMs)
    .map(({ ms, title, fix }) => ({
      ...measured(ms, WARNING.serverMs),
      rule: 'slow-server',
      title,
      evidence: [
        `${document.method} ${nameOf(recording, document.url)}; nothing in the page can make up for it.`,
        ...hints,
      ],
      fix,
      next: inspectRequest(document),
      subjects: [`server of ${document.url}`],
      claims: stalls,
    }));
};
