import type { Rule } from '../cause.ts';
import { busyThread } from './busy-thread.ts';
import { costlyAnimation } from './costly-animation.ts';
import { costlyPaint } from './costly-paint.ts';
import { cssSelectors } from './css-selectors.ts';
import { devServer } from './dev-server.ts';
import { domSize } from './dom-size.ts';
import { duplicateFetches } from './duplicate-fetches.ts';
import { duplicatedJs } from './duplicated-js.ts';
import { failedRequests } from './failed-requests.ts';
import { fontSwap } from './font-swap.ts';
import { forcedReflow } from './forced-reflow.ts';
import { frameScript } from './frame-script.ts';
import { hydrationMismatch } from './hydration-mismatch.ts';
import { idleWait } from './idle-wait.ts';
import { importChain } from './import-chain.ts';
import { injectedContent } from './injected-content.ts';
import { largeScript } from './large-script.ts';
import { lateFont } from './late-font.ts';
import { lcpImage } from './lcp-image.ts';
import { legacyJs } from './legacy-js.ts';
import { longTask } from './long-task.ts';
import { metaTags } from './meta-tags.ts';
import { oversizedImage } from './oversized-image.ts';
import { pageErrors } from './page-errors.ts';
import { pageRestyle } from './page-restyle.ts';
import { rebuiltList } from './rebuilt-list.ts';
import { redirectChain } from './redirect-chain.ts';
import { renderBlocking } from './render-blocking.ts';
import { renders } from './renders.ts';
import { scriptChain } from './script-chain.ts';
import { serialFetches } from './serial-fetches.ts';
import { serviceWorker } from './service-worker.ts';
import { slowRequest } from './slow-request.ts';
import { slowServer } from './slow-server.ts';
import { stalledRequest } from './stalled-request.ts';
import { caching, modernHttp } from './static-files.ts';
import { thirdParty } from './third-party.ts';
import { timerDelay } from './timer-delay.ts';
import { uncompressedText } from './uncompressed-text.ts';
import { unsizedMedia } from './unsized-media.ts';

/** Rules claim waiting time in this order, so a more specific explanation comes before a more general one. */
export const RULES: Rule[] = [
  devServer,
  redirectChain,
  serviceWorker,
  uncompressedText,
  slowServer,
  duplicateFetches,
  importChain,
  serialFetches,
  lcpImage,
  lateFont,
  scriptChain,
  renderBlocking,
  slowRequest,
  stalledRequest,
  timerDelay,
  idleWait,
  hydrationMismatch,
  renders,
  pageRestyle,
  forcedReflow,
  costlyAnimation,
  frameScript,
  costlyPaint,
  rebuiltList,
  domSize,
  thirdParty,
  longTask,
  busyThread,
  unsizedMedia,
  fontSwap,
  injectedContent,
  oversizedImage,
  largeScript,
  failedRequests,
  pageErrors,
  cssSelectors,
  duplicatedJs,
  legacyJs,
  caching,
  modernHttp,
  metaTags,
];
