import { sumOf } from '../../../base/collections.ts';
import { plural } from '../../../base/units.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { ASIDE, type Rule } from '../cause.ts';

const LEAST_BYTES = 20_000;

/** It costs a first visit nothing, and a development server does it on purpose. */
export const caching: Rule = (recording) => {
  const files = recording.resources?.shortCached.toSorted((a, b) => b.transferBytes - a.transferBytes) ?? [];
  const costBytes = sumOf(files, (file) => file.transferBytes);
  if (costBytes < LEAST_BYTES || isDevBuild(recording)) return [];
  return [
    {
      ...ASIDE,
      rule: 'caching',
      title: `${plural(files.length, 'static file')} with a short cache lifetime or none`,
      costBytes,
      url: files[0].url,
      fix: 'Put a hash in the name and send Cache-Control: max-age=31536000, immutable.',
    },
  ];
};

export const modernHttp: Rule = (recording) => {
  const urls = isDevBuild(recording) ? [] : (recording.resources?.http1Urls ?? []);
  return urls.slice(0, 1).map((url) => ({
    ...ASIDE,
    rule: 'modern-http',
    title: `${plural(urls.length, 'request')} over HTTP/1, which takes six at a time from an origin`,
    url,
    fix: 'Serve them over HTTP/2 or HTTP/3.',
  }));
};
