/** Parameters that mean the same in every tool that takes them. docs/tools.md describes them once. */
export const SHARED_NOTES: Record<string, string> = {
  steps:
    'A list of `{action, selector?, text?, url?, ms?}`; [pen_interact](#pen_interact) describes the actions. A tool that records does so while they run.',
  selector: 'Limits the tool to an element: CSS, or a ref from [pen_page_content](#pen_page_content)',
  navigate: 'What to load while recording: a URL, `reload` or `none`',
  maxOutputLines:
    'The most lines in the reply. Every tool takes it, also where it is not listed; see [output.md](output.md).',
};

const URL_PART = 'Part of a URL, in any case; `*` stands for anything';
const HAR = "A HAR file's path or ID, to read in place of the tab";
const START_STOP = '`start` takes the heap lock; `stop` reports and releases it';

/** For docs/tools.md only. A schema's own `describe` is sent to every model in every session. */
export const PARAMETER_NOTES: Record<string, Record<string, string>> = {
  pen_workflow: {
    name: 'The workflow to run',
    goal: 'The problem in words. Without `name`, it gives a plan of calls and runs nothing.',
    url: "The page to load; by default the tab's",
    verify: 'Tests the first finding in a few more loads, which repeat any `steps`',
  },
  pen_experiment: {
    url: "The page to load; by default the baseline's, else the tab's",
    block: 'Fails the requests that match: parts of URLs, with `*` for anything',
    defer: 'As `block`, but takes them out of the way of the first paint',
    css: 'The text of a stylesheet to add',
    override: 'Replaces each response that matches `url` with `file` or `body`. Needs `--allow-eval`.',
    runs: 'Loads of each arm. More are added if a large difference is left unproven.',
    save: 'Stores the unchanged page as a baseline of this name',
    against: 'Compares with the baseline of this name, as after a code edit',
  },
  pen_renders: {
    duration: 'Seconds to watch when there are no `steps`; 5 if left out',
    topN: 'Components to list',
  },
  pen_page_content: {
    mode: 'An accessibility outline with refs, the visible text as Markdown, or the links',
  },
  pen_screenshot: {
    fullPage: 'The whole page rather than the viewport',
    format: 'PNG if left out, or JPEG where that would pass 1 MB',
    fullSize: 'Keep the image as it was taken, however large',
    quality: 'For jpeg and webp; 80 if left out',
  },
  pen_emulate: {
    device: 'A device or viewport from above, or `reset` to clear every setting',
    cpuThrottling: 'How many times slower; 1 is full speed',
    networkThrottling: 'A preset, which the next three adjust',
    latencyMs: 'The least time from a request to its response',
    downloadKbps: 'Kilobits a second; 0 is no limit',
    uploadKbps: 'Kilobits a second; 0 is no limit',
  },
  pen_evaluate: {
    expression: 'JavaScript, as typed in the console',
    returnByValue: '`false` gives a short preview in place of JSON',
  },
  pen_storage: { type: 'The store to read', filter: 'Part of a name, in any case' },
  pen_console_messages: {
    level: 'Only this level, not those above it. `warn` is `warning`.',
    textFilter: 'Part of a message, in any case',
    last: 'Only this many of the latest distinct messages',
    clear: 'Empties the buffer after reading',
  },
  pen_console_enable: { clearFirst: 'Empties the buffer' },
  pen_network_enable: {
    disableCache: '`false` puts the cache back in use',
    clearFirst: 'Forgets the requests recorded so far',
  },
  pen_network_waterfall: {
    sortBy: 'Earliest, largest, worst or slowest first',
    filter: 'Part of a MIME type, or a resource type such as `script`',
    statusFilter: 'A code, a class such as `4xx`, `error` or `pending`',
    urlFilter: URL_PART,
    limit: 'Requests to list',
    file: HAR,
  },
  pen_network_request: {
    requestID: 'From pen_network_waterfall. Give this or `urlPattern`.',
    urlPattern:
      'Part of a URL, encoded or not, or a GraphQL operation. It picks the latest match and names the others.',
    file: HAR,
  },
  pen_cpu_profile: {
    duration: 'Seconds to record, 5 by default. With `steps` it is a minimum, and has no default.',
    sampleRate: 'Microseconds between samples. Needs the deep link, and then covers the main thread only.',
    topN: 'Functions to list; half as many for each further thread',
  },
  pen_capture_trace: {
    duration:
      'Seconds to record, 5 by default. With `reload` or `steps` it is a minimum, and has no default.',
    categories: 'Trace categories to add to the defaults; `-name` removes one',
    reload: 'Records a reload until the page has gone quiet, before any `steps`',
    ignoreCache: 'With `reload`, bypasses the cache',
  },
  pen_trace_insights: {
    file: "A trace's ID or path; by default this client's latest",
    topN: 'Findings and functions to list. Other tables grow with it.',
    insight: "Opens one in full, by its name in the reply or DevTools' name, such as `LCPBreakdown`",
  },
  pen_open: {
    file: "A path, or a capture's ID",
    against: 'An earlier capture of the same kind, to compare with',
  },
  pen_heap_snapshot: {
    forceGC: 'Collects garbage once more than V8 does for every snapshot',
    includeDOM: 'Lists detached DOM by holder',
    maxDepth: 'Levels to show under each holder',
  },
  pen_heap_diff: { snapshotA: "The earlier snapshot's ID or path", snapshotB: "The later one's" },
  pen_heap_inspect: {
    snapshot: "A full snapshot's ID or path",
    view: 'What to show, as above',
    className: 'A class, as a report names it',
    nodeId: 'One object, by its ID in a report. It overrides `className`.',
  },
  pen_heap_track: { action: START_STOP, trackAllocations: '`false` is quicker, and records no stacks' },
  pen_heap_sampling: {
    action: START_STOP,
    samplingInterval: 'Mean bytes between samples. Give it with `start`.',
    liveOnly: 'Keeps only what is still alive at the stop. Give it with `start`.',
  },
  pen_find_leak: {
    duration: 'Seconds to watch the idle page in place of rounds, after running any `steps` once',
    repeat: 'Rounds of `steps`, after a warm-up',
    confirm:
      'The most extra rounds if something grew, so that a bounded cache can level off; by default up to 55, as time allows. With 0 the steps run no more often than asked.',
    url: 'A page to load first',
  },
  pen_list_sources: {
    filter: 'Part of a URL or path; `*` stands for anything',
    refresh: 'Fetches the source maps again, as a reload does',
  },
  pen_source_content: {
    scriptID: 'From pen_list_sources. Give this or `urlPattern`.',
    urlPattern: 'A URL or path, or a location from any report, such as `src/cart.ts:42` or `/app.js:1:5200`',
    startLine: 'The first line to show',
    startColumn: 'Where to begin in that line',
    maxLines: 'Lines to show; by default up to 200, or 40 around a location',
    generated: 'The code as it runs, not its original files',
  },
  pen_search_source: {
    query: 'The text to find',
    isRegex: "Takes `query` as a regular expression, in RE2's syntax",
    caseSensitive: 'Tells upper from lower case',
    maxResults: 'Matches to list',
  },
  pen_web_vitals: {
    waitMs:
      'How long to wait after any `steps`; by default until a second after the load event, and for the network to rest',
  },
  pen_js_coverage: {
    topN: 'Rows in each table',
    detailed: '`false` counts whole functions, not blocks',
    callCount: 'Adds the most called functions',
  },
  pen_css_coverage: { topN: 'Stylesheets to list' },
  pen_select_page: { targetId: 'From pen_list_pages. Give this or `urlPattern`.', urlPattern: URL_PART },
  pen_navigate: {
    action: '`new` opens a tab and selects it; the others act on the selected tab',
    url: 'An http or https URL, for `goto` or `new`',
    wait: 'The most seconds to wait for the load',
  },
  pen_lighthouse: {
    url: "The page to audit; by default the tab's",
    categories: 'All four if left out',
    device: "Lighthouse's screen, throttling and scoring",
  },
  pen_output: {
    id: 'An `out-…` ID to read, or a `job-…` ID to wait for. Without one it lists what is stored.',
    start: 'The first line to show or search: from 1, or negative from the end',
    end: 'The last line, counted likewise',
    column: 'Where to begin inside a long line, counted likewise',
    search: 'A regular expression. It ignores case unless it has a capital.',
    context: 'Lines around each match; 2 with `occurrence`, else none',
    occurrence: 'Shows only the match with this number',
    jq: 'A jq filter. `.` is the JSON value that the reply showed, or else the report with all its rows; `$report` is always the report.',
    cancel: 'Stops the job',
  },
};
