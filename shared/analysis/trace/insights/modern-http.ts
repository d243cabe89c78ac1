import { type Insight, table } from './insight.ts';

export const modernHttp: Insight = {
  name: 'modern-http',
  alias: 'ModernHTTP',
  details: ({ http1Urls }) => [
    table(
      'Requests over HTTP/1',
      { url: ['URL', 'url'] },
      http1Urls.map((url) => ({ url })),
    ),
  ],
};
