import { plural } from '../../../base/units.ts';
import { type TraceRule, table } from './rule.ts';

export const modernHttp: TraceRule = {
  name: 'modern-http',
  alias: 'ModernHTTP',
  find: ({ http1Urls }) =>
    http1Urls.slice(0, 1).map((url) => ({
      severity: 'info',
      title: `${plural(http1Urls.length, 'request')} over HTTP/1, which takes six at a time from an origin`,
      url,
      fix: 'Serve them over HTTP/2 or HTTP/3.',
    })),
  details: ({ http1Urls }) => [
    table(
      'Requests over HTTP/1',
      { url: ['URL', 'url'] },
      http1Urls.map((url) => ({ url })),
    ),
  ],
};
