import type { PageFont, PageImage, Painted } from '../diagnose/observations.ts';
import { elementFromTrace } from './element-label.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { TracedPage } from './traced-page.ts';

const viewportOf = (trace: Gathered) =>
  eventsNamed(trace, 'PaintTimingVisualizer::Viewport').at(0)?.args.data;

/** A trace gives lengths in the screen's pixels. */
export const pixelRatioOf = (trace: Gathered): number => viewportOf(trace)?.dpr || 1;

function readImages(trace: Gathered, page: TracedPage): PageImage[] {
  const ratio = pixelRatioOf(trace);
  const unsized = new Set(eventsNamed(trace, 'LayoutImageUnsized').map(({ args }) => args.data?.nodeId));
  const byNode = new Map<string, PageImage>();
  for (const { ts, args } of eventsNamed(trace, 'PaintImage')) {
    const { url, nodeId, nodeName, y = 0, width = 0, height = 0, srcWidth, srcHeight } = args.data ?? {};
    if (!url || !srcWidth || !srcHeight || args.data?.isCSS || ts < page.ownFromUs) continue;
    byNode.set(`${nodeId} ${url}`, {
      url,
      element: elementFromTrace(nodeName, nodeId) ?? { label: 'img' },
      top: y / ratio,
      width: width / ratio,
      height: height / ratio,
      naturalWidth: srcWidth,
      naturalHeight: srcHeight,
      lazy: args.data?.loadingAttribute === 'lazy',
      hasReservedSpace: !unsized.has(nodeId),
    });
  }
  return [...byNode.values()];
}

function readFonts(trace: Gathered): PageFont[] {
  return eventsNamed(trace, 'BeginRemoteFontLoad').flatMap(({ args: { url, display } }) =>
    url && display ? { family: '', display, urls: [url] } : [],
  );
}

export function readPainted(trace: Gathered, page: TracedPage): Painted {
  const pixelRatio = pixelRatioOf(trace);
  // The corners of the viewport, clockwise from the top left.
  const [, , , , right = 0, bottom = 0] = viewportOf(trace)?.viewport_rect ?? [];
  return {
    viewport: { width: right / pixelRatio, height: bottom / pixelRatio, pixelRatio },
    images: readImages(trace, page),
    fonts: readFonts(trace),
  };
}
