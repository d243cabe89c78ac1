import { isUncompressedText, TYPICAL_SAVING } from '../../../model/network/compression.ts';
import { documentWaits, redirectMs } from '../../diagnose/request-time.ts';
import { type Insight, table } from './insight.ts';

export const documentLatency: Insight = {
  name: 'document-latency',
  alias: 'DocumentLatency',
  rules: ['slow-server', 'redirect-chain', 'service-worker', 'uncompressed-text', 'failed-document'],
  details: (_summary, { document }) => [
    table(
      'Document request',
      {
        url: ['URL', 'url'],
        serverMs: ['Server', 'ms'],
        workerMs: ['Service worker', 'ms'],
        redirects: ['Redirects', 'count'],
        redirectMs: ['Redirecting', 'ms'],
        compressibleBytes: ['Compression would save', 'bytes'],
      },
      (document ? [document] : []).map((request) => ({
        url: request.url,
        ...documentWaits(request),
        redirects: request.hops.length,
        redirectMs: redirectMs(request),
        compressibleBytes:
          request.encoding &&
          (isUncompressedText(request) ? Math.round((request.transferBytes ?? 0) * TYPICAL_SAVING) : 0),
      })),
    ),
  ],
};
