import { sumOf } from '../../../base/collections.ts';
import { bytes, duration, plural } from '../../../base/units.ts';
import { isUncompressedText, TYPICAL_SAVING } from '../../../model/network/compression.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import type { Segment } from '../critical-path.ts';
import { describeWaste, NOTICEABLE_BYTES, wasted } from '../estimate.ts';
import { nameOf, nameSome } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { lengthOf, type TimedRequest } from '../recording.ts';
import { isStreamed } from '../request-time.ts';

const sizeOf = (request: TimedRequest): number => request.transferBytes ?? 0;
const downloadMs = (request: TimedRequest): number => request.phases?.download ?? 0;

/** Compression would not cure a server that stalls. */
function isBoundBySize(request: TimedRequest): boolean {
  return downloadMs(request) > lengthOf(request) / 2 && !isStreamed(request);
}

export const uncompressedText: Rule = (recording, path) => {
  const { document, requests } = recording;
  const plain = [...(document ? [document] : []), ...requests]
    .filter(isUncompressedText)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const totalBytes = sumOf(plain, sizeOf);
  const savedBytes = totalBytes * TYPICAL_SAVING;
  if (savedBytes < NOTICEABLE_BYTES || isDevBuild(recording)) return [];

  const downloadOf = (segment: Segment): number => {
    const request = segment.kind === 'request' ? segment.request : segment.kind === 'html' && document;
    return request && plain.includes(request) && isBoundBySize(request)
      ? Math.min(lengthOf(segment), downloadMs(request))
      : 0;
  };
  const downloads = path.filter((segment) => downloadOf(segment) > 0);
  const waitedMs = sumOf(downloads, downloadOf);
  const waste = wasted(savedBytes);
  const delay = waitedMs >= NOTICEABLE_MS ? measured(waitedMs) : undefined;
  const [largest] = plain;
  const isAlone = sizeOf(largest) > totalBytes * 0.7;
  return [
    {
      ...waste,
      ...(delay && { costMs: delay.costMs, weight: Math.max(waste.weight, delay.weight), claims: downloads }),
      ...(delay && delay.severity !== 'info' && { severity: delay.severity }),
      rule: 'uncompressed-text',
      title: isAlone
        ? `${nameOf(recording, largest.url)} is ${bytes(sizeOf(largest))} of text sent uncompressed`
        : `${plural(plain.length, 'text file')}, ${bytes(totalBytes)}, sent uncompressed`,
      evidence: [
        ...(plain.length > 1
          ? [nameSome(plain.map((request) => `${nameOf(recording, request.url)} ${bytes(sizeOf(request))}`))]
          : []),
        ...(delay ? [`The largest paint waited ${duration(waitedMs)} for the download.`] : []),
        `No Content-Encoding. Compression would save ${describeWaste(savedBytes)}.`,
      ],
      fix: 'Turn on gzip or Brotli compression on the server.',
      next: inspectRequest(largest),
      subjects: isAlone ? [largest.url] : [],
    },
  ];
};
