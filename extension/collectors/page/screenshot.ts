import { PenError } from '../../../shared/base/pen-error.ts';
import { within } from '../../../shared/base/waiting.ts';
import type { Screenshot, ScreenshotRequest } from '../../../shared/model/page/readings.ts';
import type { CallScope } from '../collector.ts';
import { waitForElement } from './elements.ts';
import { keepRendering } from './rendering.ts';
import { shrinkImage } from './shrink-image.ts';

const MAX_SIDE_PX = 2000;
/** Shrunk further than this, nothing can be made out, so a longer page is cut instead. */
const MIN_SCALE = 0.25;
const DEFAULT_QUALITY = 80;
const CAPTURE_TIMEOUT_MS = 20_000;

export async function screenshot(scope: CallScope, request: ScreenshotRequest): Promise<Screenshot> {
  const { tab } = scope;
  await keepRendering(tab);
  const element = request.selector ? await waitForElement(scope, request.selector, 'visible') : undefined;
  const [{ cssContentSize, cssVisualViewport: view }, pixelRatio] = await Promise.all([
    tab.send('Page.getLayoutMetrics'),
    tab.inPage(() => devicePixelRatio),
  ]);
  const viewport = { x: view.pageX, y: view.pageY, width: view.clientWidth, height: view.clientHeight };
  const area = element?.box ?? (request.fullPage ? cssContentSize : viewport);
  const limit = (side: number): number => Math.max(1, Math.min(Math.round(side), MAX_SIDE_PX / MIN_SCALE));
  const shown = { width: limit(area.width), height: limit(area.height) };
  // Half a pixel of room, because Chrome rounds the scaled size.
  const scale = Math.min(pixelRatio, (MAX_SIDE_PX - 0.5) / Math.max(shown.width, shown.height));
  const inView =
    area.x >= viewport.x &&
    area.y >= viewport.y &&
    area.x + area.width <= viewport.x + viewport.width &&
    area.y + area.height <= viewport.y + viewport.height;
  // A clip makes Chrome resize the view and draw again, and it is measured in zoomed pixels.
  const zoom = view.zoom ?? 1;
  const clip = {
    x: area.x * zoom,
    y: area.y * zoom,
    width: shown.width * zoom,
    height: shown.height * zoom,
    scale: scale / pixelRatio,
  };
  const asItIs = area === viewport && Math.max(shown.width, shown.height) * pixelRatio < MAX_SIDE_PX - 50;
  const { format = 'png', quality = DEFAULT_QUALITY, maxChars = Number.POSITIVE_INFINITY } = request;
  const capture = tab.send('Page.captureScreenshot', {
    format,
    quality: format === 'png' ? undefined : quality,
    clip: asItIs ? undefined : clip,
    captureBeyondViewport: !inView,
    optimizeForSpeed: true,
  });
  const { data } = await within(CAPTURE_TIMEOUT_MS, capture, () => {
    throw new PenError(
      'The screenshot did not arrive.',
      'The browser drew nothing for this tab: its window is minimised, or the page was navigating.',
      'Call again once the page has loaded, or ask the user to show the window.',
    );
  });
  const image =
    data.length > maxChars
      ? await shrinkImage(data, { format: request.format ?? 'jpeg', quality, maxChars })
      : { base64: data, format };
  return {
    ...image,
    wanted: { width: Math.round(area.width), height: Math.round(area.height) },
    shown,
    scale,
  };
}
