import { imageWastes } from '../../diagnose/rules/oversized-image.ts';
import { type Insight, table } from './insight.ts';

export const imageDelivery: Insight = {
  name: 'image-delivery',
  alias: 'ImageDelivery',
  rules: ['oversized-image'],
  details: (_summary, recording) => [
    table(
      'Images',
      {
        url: ['URL', 'url'],
        bytes: ['Size', 'bytes'],
        wastedBytes: ['Estimated saving', 'bytes'],
        problems: ['Why'],
      },
      imageWastes(recording).map(({ request, image, wastedBytes, hasTooManyPixels }) => ({
        url: request.url,
        bytes: request.transferBytes,
        wastedBytes: Math.round(wastedBytes),
        problems:
          image && hasTooManyPixels
            ? `${image.naturalWidth}×${image.naturalHeight}, shown at ${Math.round(image.width)}×${Math.round(image.height)}`
            : 'lightly compressed',
      })),
    ),
  ],
};
