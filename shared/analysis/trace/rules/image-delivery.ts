import { bytes, plural } from '../../../base/units.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

export const imageDelivery: TraceRule = {
  name: 'image-delivery',
  alias: 'ImageDelivery',
  find({ images }) {
    if (images.length === 0) return [];
    const [largest] = images;
    const costBytes = sum(images, (image) => image.wastedBytes);
    return [
      {
        severity: severityOf(costBytes, 100_000, 2_000_000),
        title: `${plural(images.length, 'image')} could be smaller, by an estimated ${bytes(costBytes)}`,
        costBytes,
        url: largest.url,
        evidence: [
          `${images.length > 1 ? 'That one' : 'It'} is ${bytes(largest.bytes)}: ${largest.problems.join('; ')}`,
        ],
        fix: 'Serve AVIF or WebP at the size shown (srcset), and video in place of GIFs.',
      },
    ];
  },
  details: ({ images }) => [
    table(
      'Images',
      {
        url: ['URL', 'url'],
        bytes: ['Size', 'bytes'],
        wastedBytes: ['Estimated saving', 'bytes'],
        problems: ['Why'],
      },
      images.map((image) => ({ ...image, problems: image.problems.join('; ') })),
    ),
  ],
};
