import { maxBy, sumOf } from '../../../base/collections.ts';
import { bytes } from '../../../base/units.ts';
import type { PageImage } from '../../../model/diagnose/observations.ts';
import type { Rule } from '../cause.ts';
import { describeWaste, NOTICEABLE_BYTES, wasted } from '../estimate.ts';
import { nameOf, nameSome } from '../naming.ts';
import { saveBaseline } from '../next-calls.ts';
import { askedUrl, type Recording, type TimedRequest } from '../recording.ts';
import { WARNING } from '../thresholds.ts';

/** An image made for dense screens is not oversized on this one. */
const DENSE_SCREEN = 2;
/** A well-compressed photograph stays under this many bytes for each pixel. */
const GOOD_BYTES_PER_PIXEL = 0.25;

interface Waste {
  request: TimedRequest;
  image?: PageImage;
  wastedBytes: number;
  hasTooManyPixels: boolean;
}

function wasteOf({ page }: Recording, request: TimedRequest): Waste {
  const uses = page.images.filter(({ url, width }) => url === askedUrl(request) && width > 0);
  const image = maxBy(uses, ({ width, height }) => width * height);
  const density = Math.max(DENSE_SCREEN, page.viewport.pixelRatio) ** 2;
  const sizeBytes = request.transferBytes ?? 0;
  // A background's size is not known, so it is allowed the whole screen.
  const neededPixels =
    (image ? image.width * image.height : page.viewport.width * page.viewport.height) * density;
  const pixels = image?.naturalWidth ? image.naturalWidth * image.naturalHeight : neededPixels;
  const enoughBytes = Math.min(
    (sizeBytes * neededPixels) / pixels,
    Math.min(pixels, neededPixels) * GOOD_BYTES_PER_PIXEL,
  );
  return {
    request,
    image,
    wastedBytes: Math.max(0, sizeBytes - enoughBytes),
    hasTooManyPixels: pixels > neededPixels * 1.2,
  };
}

/** Largest first. */
export function imageWastes(recording: Recording): Waste[] {
  // An old trace does not say how large the screen was.
  if (recording.page.viewport.width === 0) return [];
  return recording.requests
    .filter(({ resourceType, mimeType }) => resourceType === 'image' && mimeType !== 'image/svg+xml')
    .map((request) => wasteOf(recording, request))
    .filter(({ wastedBytes }) => wastedBytes >= NOTICEABLE_BYTES / 2)
    .sort((a, b) => b.wastedBytes - a.wastedBytes);
}

export const oversizedImage: Rule = (recording) => {
  const wastes = imageWastes(recording);
  const totalBytes = sumOf(wastes, ({ wastedBytes }) => wastedBytes);
  if (totalBytes < NOTICEABLE_BYTES) return [];
  const [{ request, image, hasTooManyPixels }, ...others] = wastes;
  const size = bytes(request.transferBytes ?? 0);
  const pixels =
    image &&
    hasTooManyPixels &&
    `, ${image.naturalWidth}×${image.naturalHeight} pixels shown at ${Math.round(image.width)}×${Math.round(image.height)}`;
  const names = others.map(
    (other) => `${nameOf(recording, other.request.url)} ${bytes(other.request.transferBytes ?? 0)}`,
  );
  return [
    {
      ...wasted(totalBytes, WARNING.imageBytes),
      rule: 'oversized-image',
      title: `Oversized image: ${nameOf(recording, request.url)} is ${size}${pixels || ''}`,
      evidence: [
        ...(names.length > 0 ? [`Likewise ${nameSome(names)}.`] : []),
        `The right size and format would save ${describeWaste(totalBytes)}.`,
      ],
      element: image?.element,
      fix: hasTooManyPixels
        ? 'Resize it to the size shown (srcset), and encode it as AVIF or WebP.'
        : 'Encode it as AVIF or WebP.',
      next: saveBaseline(recording),
      subjects: [request.url],
    },
  ];
};
