import * as Trace from '@paulirish/trace_engine';
import { elementFromTrace } from '../element-label.ts';
import type { InsightName, ResourceFacts } from '../summary.ts';
import type { Engine } from './run-engine.ts';

const { Models } = Trace.Insights;

/** What an insight adds to the facts, or why the trace does not let it be judged. */
export type Reading = Partial<ResourceFacts> | string;

const NO_DOCUMENT = 'the trace lacks the request for the document';

/** DevTools' insights on resources, each turned into plain data. */
export const RESOURCE_INSIGHTS: [InsightName, (engine: Engine) => Reading][] = [
  [
    'document-latency',
    ({ data, context }) => {
      const request =
        'navigationId' in context ? data.NetworkRequests.byId.get(context.navigationId) : undefined;
      if (!request?.args.data.timing) return 'the trace lacks the timing of the request for the document';
      const found = Models.DocumentLatency.generateInsight(data, context).data;
      if (!found) return NO_DOCUMENT;
      const { url, redirects, timing } = request.args.data;
      // Only the browser process times each hop. Without it, they took until the last request began.
      const untilLastMs = Math.max(0, timing.requestTime * 1000 - context.bounds.min / 1000);
      return {
        document: {
          url,
          redirectMs: redirects.length > 0 ? found.redirectDuration || untilLastMs : 0,
        },
      };
    },
  ],
  [
    'image-delivery',
    ({ data }) => {
      const loadsImages = data.NetworkRequests.byTime.some(({ args }) =>
        args.data.mimeType.startsWith('image/'),
      );
      const paints = [...data.ImagePainting.paintImageEventForUrl.values()];
      if (loadsImages && !paints.some(([paint]) => paint.args.data.srcWidth))
        return 'the trace does not say at what size any image was painted';
      return {};
    },
  ],
  [
    'font-display',
    ({ data, context }) => {
      const loadsFonts = data.NetworkRequests.byTime.some(({ args }) => args.data.mimeType.includes('font'));
      if (loadsFonts && data.LayoutShifts.remoteFonts.length === 0)
        return 'the trace does not say how fonts are shown';
      const { fonts } = Models.FontDisplay.generateInsight(data, context);
      return {
        fonts: fonts.map(({ request, display, wastedTime }) => ({
          url: request.args.data.url,
          display,
          blockedMs: wastedTime,
        })),
      };
    },
  ],
  [
    'caching',
    ({ data, context }) => {
      if (!data.NetworkRequests.byTime.some(({ args }) => args.data.responseHeaders))
        return 'the trace has no response headers';
      return {
        shortCached: Models.Cache.generateInsight(data, context).requests.map(({ request, ttl }) => ({
          url: request.args.data.url,
          ttlSeconds: ttl,
          transferBytes: request.args.data.encodedDataLength,
        })),
      };
    },
  ],
  [
    'legacy-js',
    ({ data, context }) => {
      const { scripts } = data.Scripts;
      if (!scripts.some((script) => script.content)) return 'the trace does not hold the text of the scripts';
      for (const script of scripts) {
        // The engine learns a script's frame from events that it was not given.
        script.frame = script.request?.args.data.frame ?? '';
        // Its patterns know two kinds of quotes, and Vite's minifier writes the third.
        script.content = script.content?.replaceAll('`', '"');
      }
      const found = Models.LegacyJavaScript.generateInsight(data, context).legacyJavaScriptResults;
      const legacyScripts = [...found].map(([script, { matches, estimatedByteSavings }]) => ({
        url: script.url ?? '',
        wastedBytes: estimatedByteSavings,
        features: matches.map((match) => match.name),
      }));
      return { legacyScripts: [...new Map(legacyScripts.map((script) => [script.url, script])).values()] };
    },
  ],
  [
    'modern-http',
    ({ data, context }) => ({
      http1Urls: Models.ModernHTTP.generateInsight(data, context).http1Requests.map(
        ({ args }) => args.data.url,
      ),
    }),
  ],
  [
    'viewport',
    ({ data, context }) => {
      const { mobileOptimized, viewportEvent } = Models.Viewport.generateInsight(data, context);
      if (viewportEvent) return { mobileViewport: true };
      if (mobileOptimized === null) return 'no frame was drawn';
      // On a desktop, Chrome marks every page as fit for a phone.
      return mobileOptimized ? 'it needs a phone, or pen_emulate with one' : { mobileViewport: false };
    },
  ],
  [
    'charset',
    ({ data, context }) => {
      const found = Models.CharacterSet.generateInsight(data, context).data;
      if (!found) return NO_DOCUMENT;
      if (!found.hasHttpCharset && !found.metaCharsetDisposition)
        return 'this Chrome does not trace the meta tag';
      return { declaresCharset: found.hasHttpCharset || found.checklist.metaCharset.value };
    },
  ],
  [
    'dom-size',
    ({ data, context }) => {
      const counts = (data.DOMStats.domStatsByFrameId.get(context.frameId) ?? []).filter(
        ({ ts, pid }) => ts >= context.bounds.min && pid === (context.navigation?.pid ?? pid),
      );
      if (counts.length === 0) return 'the trace has no count of elements';
      const { totalElements, maxDepth, maxChildren } = counts
        .map(({ args }) => args.data)
        .reduce((a, b) => (b.totalElements > a.totalElements ? b : a));
      const widest = elementFromTrace(maxChildren?.nodeName);
      return {
        dom: {
          elements: totalElements,
          depth: maxDepth?.depth ?? 0,
          mostChildren: maxChildren?.numChildren ?? 0,
          widest,
        },
      };
    },
  ],
];
