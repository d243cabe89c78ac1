import { fromBase64, toBase64 } from '../../../shared/base/base64.ts';
import type { ImageFormat, Screenshot } from '../../../shared/model/page/readings.ts';

/** An image's bytes do not fall quite as fast as its area. */
const MARGIN = 0.95;

/** Encodes an image again, at its own size if that fits and otherwise smaller. */
export async function shrinkImage(
  base64: string,
  { format, quality, maxChars }: { format: ImageFormat; quality: number; maxChars: number },
): Promise<Pick<Screenshot, 'base64' | 'format' | 'reduced'>> {
  const image = await createImageBitmap(new Blob([fromBase64(base64)]));
  try {
    for (let by = 1; ; ) {
      const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * by));
      const canvas = new OffscreenCanvas(width, height);
      const context = canvas.getContext('2d');
      if (!context) throw new Error('The browser gave no canvas to scale the screenshot on.');
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, 0, 0, width, height);
      const encoded = await canvas.convertToBlob({ type: `image/${format}`, quality: quality / 100 });
      const chars = Math.ceil(encoded.size / 3) * 4;
      if (chars <= maxChars) {
        const content = new Uint8Array(await encoded.arrayBuffer());
        return { base64: toBase64(content), format, reduced: { fromChars: base64.length, by } };
      }
      by *= Math.sqrt(maxChars / chars) * MARGIN;
    }
  } finally {
    image.close();
  }
}
