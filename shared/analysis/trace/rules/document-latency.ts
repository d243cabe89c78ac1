import { plural } from '../../../base/units.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

const SLOW_SERVER_MS = 600;

export const documentLatency: TraceRule = {
  name: 'document-latency',
  alias: 'DocumentLatency',
  find({ document }) {
    if (!document) return [];
    const { url, serverMs, fromServiceWorker, redirects, redirectMs, compressibleBytes } = document;
    return [
      serverMs > SLOW_SERVER_MS && {
        severity: severityOf(serverMs, SLOW_SERVER_MS, 1800),
        title: `The ${fromServiceWorker ? 'service worker' : 'server'} was slow to answer for the document`,
        costMs: serverMs,
        url,
        fix: fromServiceWorker
          ? 'Answer from its cache, or turn on navigation preload. Its own request shows whether the server is slow.'
          : 'Cache the page, or send its head before the slow work.',
      },
      redirects > 0 && {
        severity: severityOf(redirectMs, 100, 1000),
        title: `The document came after ${plural(redirects, 'redirect')}`,
        costMs: redirectMs,
        url,
        fix: 'Link to the final URL.',
      },
      compressibleBytes > 0 && {
        severity: severityOf(compressibleBytes, 100_000),
        title: 'The document is not compressed',
        costBytes: compressibleBytes,
        url,
        fix: 'Turn on Brotli or gzip.',
      },
    ].filter((finding) => finding !== false);
  },
  details: ({ document }) => [
    table(
      'Document request',
      {
        url: ['URL', 'url'],
        serverMs: ['Server', 'ms'],
        redirects: ['Redirects', 'count'],
        redirectMs: ['Redirecting', 'ms'],
        compressibleBytes: ['Compression would save', 'bytes'],
      },
      document ? [{ ...document, fromServiceWorker: undefined }] : [],
    ),
  ],
};
