/** One call of a plan. */
export interface PlannedCall {
  tool: string;
  args?: Record<string, unknown>;
  why: string;
  /** It takes the page's URL, or steps, when the caller has given them. */
  takes?: ('url' | 'steps')[];
  needsDeepLink?: boolean;
  fallback?: PlannedCall;
}

export interface Intent {
  name: string;
  /** Words that all but settle it, and words that only point at it. */
  strong: RegExp;
  weak?: RegExp;
  calls: PlannedCall[];
}

const TRIAGE: PlannedCall = {
  tool: 'pen_workflow',
  args: { name: 'slow-page-triage' },
  takes: ['url'],
  why: 'Records one load and ranks its causes',
  fallback: { tool: 'pen_web_vitals', why: 'Gives the vitals without a trace' },
};

const BASELINE: PlannedCall = {
  tool: 'pen_experiment',
  args: { save: 'before' },
  takes: ['url'],
  why: 'Saves a baseline before you edit',
};

const COMPARE: PlannedCall = {
  tool: 'pen_experiment',
  args: { against: 'before' },
  takes: ['url'],
  why: 'After the edit, says whether it helped',
};

const PROFILE: PlannedCall = { tool: 'pen_cpu_profile', why: 'Names the functions that use the time' };
const CONSOLE: PlannedCall = {
  tool: 'pen_console_messages',
  args: { level: 'error' },
  why: 'Lists errors with their source lines',
};
const FAILURES: PlannedCall = {
  tool: 'pen_network_waterfall',
  args: { statusFilter: 'error' },
  why: 'Lists the requests that failed',
};

const SNAPSHOT: PlannedCall = {
  tool: 'pen_heap_snapshot',
  why: 'Shows what is in memory, by class',
  fallback: { tool: 'pen_performance_metrics', why: 'Gives the heap size and the node and listener counts' },
};

/** On a tie the earlier one wins. */
export const INTENTS: Intent[] = [
  {
    name: 'check whether a change helped',
    strong:
      /\b(did|does|whether|if|would|will) .*\b(help|improv|faster|worse)|\b(before and after|baseline|verify|prove|a\/b|regress)/,
    weak: /\b(compar|my (fix|change)|measure)/,
    calls: [BASELINE, COMPARE],
  },
  {
    name: 'find a memory leak',
    strong:
      /\b(leak|detached|out of memory|oom\b)|\b(memory|heap|ram)\b.*\b(grow|climb|increas|ris|keeps|goes up)|\b(slower|worse) (and \w+ )?(over time|the longer|after a while)/,
    weak: /\b(memory|heap|crash|over time|the longer|after (a while|an hour|hours))/,
    calls: [
      {
        tool: 'pen_find_leak',
        takes: ['url', 'steps'],
        why: 'Repeats an action that should free what it makes, and names what grows',
        fallback: SNAPSHOT,
      },
      {
        tool: 'pen_heap_sampling',
        args: { action: 'start' },
        needsDeepLink: true,
        why: 'If it is inconclusive, shows which functions allocate',
        fallback: {
          tool: 'pen_heap_snapshot',
          why: 'If it is inconclusive, take a census before and after, for pen_heap_diff',
        },
      },
    ],
  },
  {
    name: 'see what uses memory',
    strong: /\b(memory (use|usage|footprint|hog)|(much|high|of) (memory|ram)|heap (size|snapshot)|retain)/,
    weak: /\b(memory|heap|ram)\b/,
    calls: [SNAPSHOT],
  },
  {
    name: 'speed up an interaction',
    strong: /\b(inp|input delay|unresponsive|click|tap|typing|type in|keystroke|key ?press)/,
    weak: /\b(button|lag|sluggish|freez|hang|respon[ds]|dropdown|menu|modal|input|form|search box|filter)/,
    calls: [
      {
        tool: 'pen_workflow',
        args: { name: 'slow-interaction' },
        takes: ['url', 'steps'],
        why: 'Records the action and names the code that delays its paint',
        fallback: { ...PROFILE, takes: ['steps'] },
      },
      { ...BASELINE, takes: ['url', 'steps'] },
    ],
  },
  {
    name: 'stop layout shifts',
    strong: /\b(cls|layout shift|jump|shift|moves? around|content moves)/,
    weak: /\b(flicker|unstable|moves)/,
    calls: [TRIAGE, BASELINE],
  },
  {
    name: 'find what keeps the CPU busy',
    strong: /\b(cpu|jank|stutter|choppy|fps|frame rate|dropped frames|hot function|fan|battery|long task)/,
    weak: /\b(scroll|animat|freez|busy|profil|main thread)/,
    calls: [
      PROFILE,
      { tool: 'pen_capture_trace', why: 'If script is not the cost, shows style, layout and dropped frames' },
    ],
  },
  {
    name: 'ship less JavaScript',
    strong: /\b(bundle|bloat|unused|dead code|tree.?shak|code.?split|coverage|too much (js|javascript))/,
    weak: /\b(size|javascript|dependenc|package|heavy|[km]b\b)/,
    calls: [
      {
        tool: 'pen_workflow',
        args: { name: 'js-bloat-check' },
        takes: ['url'],
        why: 'Weighs the scripts and, with the deep link, finds what never runs',
        fallback: {
          tool: 'pen_network_waterfall',
          args: { filter: 'script', sortBy: 'size' },
          why: 'Lists the scripts by size',
        },
      },
      { tool: 'pen_css_coverage', why: 'Finds unused CSS' },
    ],
  },
  {
    name: 'check accessibility',
    strong: /\b(accessib|a11y|wcag|aria|screen.?reader|contrast|alt text)/,
    weak: /\b(keyboard|label|focus)/,
    calls: [
      {
        tool: 'pen_workflow',
        args: { name: 'accessibility-pass' },
        takes: ['url'],
        why: 'Runs axe and ranks the violations',
        fallback: { tool: 'pen_page_content', why: 'Shows the accessibility outline' },
      },
    ],
  },
  {
    name: 'get Lighthouse scores',
    strong: /\b(lighthouse|seo|pagespeed|best.practices)/,
    weak: /\b(score|audit)/,
    calls: [
      {
        tool: 'pen_lighthouse',
        takes: ['url'],
        why: 'Gives the scores and the failing audits',
        fallback: TRIAGE,
      },
    ],
  },
  {
    name: 'debug a request',
    strong: /\b(api|requests?|fetch|xhr|cors|websocket|endpoint|waterfall|40[134]|50[0234])\b/,
    weak: /\b(network|fail|timeout|server|backend)/,
    calls: [
      {
        tool: 'pen_network_waterfall',
        args: { sortBy: 'duration' },
        why: 'Lists failed and slow requests, with IDs for pen_network_request',
      },
      CONSOLE,
    ],
  },
  {
    name: 'debug an error',
    strong: /\b(exception|console|uncaught|stack trace|\w*errors?\b|broken|(not|n't) work)/,
    weak: /\b(blank|bug|crash|fail)/,
    calls: [CONSOLE, FAILURES],
  },
  {
    name: 'speed up the page load',
    strong:
      /\b(lcp|fcp|ttfb|first paint|web vitals|render.blocking|load time|to (load|appear|show|render)|loads? (so |too |very |really )?slow|slow(ly)? load|start.?up)/,
    weak: /\b(slow|page load|load|fast|speed|perf|forever|white screen|blank)/,
    calls: [TRIAGE, BASELINE],
  },
];
