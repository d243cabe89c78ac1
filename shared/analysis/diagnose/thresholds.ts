/**
 * From where on a cost is a warning. Below it a finding is a remark. Each has its source or its reason; the
 * limits of a good vital, which several derive from, are in `THRESHOLDS`.
 */
export const WARNING = {
  /** Any delay with no bar of its own: a tenth of a good LCP (web.dev/articles/lcp). */
  delayMs: 250,
  /** Any server on the internet takes a while. Lighthouse fails one at 600 ms; this is the 800 ms of a good TTFB less a round trip to connect. */
  serverMs: 450,
  /** A hop or an `@import` is pure waste, so the bar is lower than for other delays. */
  redirectMs: 200,
  importChainMs: 200,
  /** Two round trips of a slow connection (150 ms each in Lighthouse's mobile profile). */
  chainMs: 300,
  fontMs: 300,
  /** One response that content needs. Some such wait is normal, so the bar is higher than for other delays. */
  requestMs: 350,
  /** An image takes a while on any real network. */
  imageMs: 450,
  /** A blocking file that the largest paint did not wait for. */
  offPathBlockingMs: 400,
  /** Content after the largest paint is often meant to come later; a second breaks the flow of thought (https://www.nngroup.com/articles/response-times-3-important-limits/). */
  afterPaintMs: 1000,
  /** The limit of a poor INP. */
  afterInputMs: 500,
  /** A busy machine leaves gaps of its own, but shorter ones. */
  idleMs: 800,
  /** Past a good LCP with nothing to show. */
  stalledMs: 3000,
  /** Renders that change nothing are pure waste, so the bar is the limit of an instant response (https://web.dev/articles/rail). */
  wastedRendersMs: 100,
  /** Hydration yields, so no task is long, but the page answers nothing until it is done: the limit of a poor INP. */
  hydrationMs: 500,
  /** Renders in a row that each fill a frame. Fewer pass as one hitch. */
  stutteringRenders: 8,
  /** Script that is waited for, or that blocks: with the frame after it, enough to miss a good INP of 200 ms. */
  scriptMs: 150,
  /** The same at load with no one function or package behind it. Every app pays some; 600 ms is a poor TBT. */
  startUpMs: 500,
  /** The user's components, rendered in slices: input is still answered, but the page is not ready. */
  slicedMs: 300,
  /** Of the last seconds recorded, in short tasks. */
  busyShare: 0.5,
  /** Minified source, here and below. A package of which a lighter import exists: more than a whole framework. */
  avoidablePackageBytes: 250_000,
  /** One script, or a package imported whole: the size at which Vite warns of a chunk. */
  scriptBytes: 500_000,
  /** A package that is already shaken, or many small ones: twice that. */
  packageBytes: 1_000_000,
  /** Code that did not run, apart from the framework's: as much as a whole framework. */
  unusedScriptBytes: 200_000,
  /** A script of which next to nothing ran is pure waste. */
  idleScriptBytes: 100_000,
  /** The length of a long task. */
  selectorsMs: 50,
  /** Half the limit of a good CLS: the same jump scores far higher on a phone's screen. */
  cls: 0.05,
  /** Text that reflows at all while it is being read loses the reader their place. */
  clsWhileReading: 0.01,
  /** 160 ms at 10 Mbit/s. */
  imageBytes: 200_000,
  /** Bytes fetched twice are pure waste. */
  duplicateBytes: 50_000,
  /** One repeat may be a retry. */
  duplicateRepeats: 2,
  /** More than a tenth of a second's animation. A few are lost at the start of most, unnoticed. */
  droppedFrames: 8,
  /** Style or layout work that need not happen at all: the time within which a response feels instant (web.dev/articles/rail). */
  needlessRenderingMs: 100,
  /** A new renderer spends a while on its first layout, loading fonts, however small the page. */
  smallPageRenderingMs: 500,
  /** In a load. Seven times the 1,400 at which Lighthouse 12 fails a page. */
  elements: 10_000,
} as const;
