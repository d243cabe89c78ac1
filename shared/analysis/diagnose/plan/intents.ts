import type { Step } from '../../../model/page/steps.ts';

/** One call of a plan. */
export interface PlannedCall {
  tool: string;
  args?: Record<string, unknown>;
  why: string;
  /** It takes the page's URL, or steps, when the caller has given them. */
  takes?: ('url' | 'steps')[];
  /** For when the caller gives no steps, and the symptom needs no selector. */
  usualSteps?: Step[];
  needsDeepLink?: boolean;
  fallback?: PlannedCall;
}

export interface Intent {
  name: string;
  /** Words that all but settle it, and words that only point at it. Each matches whole words only. */
  strong: RegExp;
  weak?: RegExp;
  /** Makes it a special case of the intent that has the same words, which it then replaces. */
  needs?: RegExp;
  calls: PlannedCall[];
}

const TRIAGE: PlannedCall = {
  tool: 'pen_workflow',
  args: { name: 'slow-page-triage', verify: true },
  takes: ['url'],
  why: 'Records one load, ranks its causes and tests the first',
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

const LEAK_WORDS = {
  strong:
    /leak(s|ed|ing|y|age)?|detached|out of memory|oom|(memory|heap|ram)\b.*\b(grow(s|ing|th)?|grew|climb(s|ing)?|increas(es?|ing)|ris(es?|ing)|keeps|goes up)|(slower|worse) (and \w+ )?(over time|the longer|after a while)/,
  weak: /memory|heap|crash(es|ed|ing)?|over time|the longer|after (a while|an hour|hours)/,
};

/** On a tie the earlier one wins. */
export const INTENTS: Intent[] = [
  {
    name: 'check whether a change helped',
    strong:
      /(did|does|whether|if|would|will) .*\b(help(s|ed)?|improve[sd]?|faster|worse)|before and after|baselines?|verify|proves?|a\/b|regress(ed|ions?)?/,
    weak: /compar(e[sd]?|ing|ison)|my (fix|change)|measure[sd]?/,
    calls: [BASELINE, COMPARE],
  },
  {
    name: 'find a leak in an idle page',
    needs:
      /idle|by itself|on its own|untouched|overnight|(left|leave it|stays|sits) (open|running)|polling|polls|without (any )?(touching|doing|interaction|input)|do(ing)? nothing/,
    ...LEAK_WORDS,
    calls: [
      {
        tool: 'pen_find_leak',
        args: { duration: 30 },
        takes: ['url'],
        why: 'Watches the page while nothing is done, and names what grows',
        fallback: SNAPSHOT,
      },
    ],
  },
  {
    name: 'find a memory leak',
    ...LEAK_WORDS,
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
    strong:
      /memory (use|usage|footprint|hog)|(much|high|of) (memory|ram)|heap (size|snapshots?)|retain(s|ed|ers?)?/,
    weak: /memory|heap|ram/,
    calls: [SNAPSHOT],
  },
  {
    name: 'find needless renders',
    strong:
      /re-?render(s|ed|ing)?|(wasted|needless|unnecessary|extra|many) renders|renders? (too (often|much|many)|twice|again)|memo(ize|ization)?|use(memo|callback)/,
    weak: /components?|renders|react|vue|props|context/,
    calls: [
      {
        tool: 'pen_renders',
        takes: ['steps'],
        why: 'Counts renders by component, with the wasted ones and their reasons',
        fallback: { ...PROFILE, takes: ['steps'] },
      },
    ],
  },
  {
    name: 'smooth scrolling or an animation',
    strong:
      /jank(s|y)?|stutter(s|y|ing)?|choppy|jerky|fps|frame ?rate|drop(s|ped|ping)? frames|frame drops|not smooth/,
    weak: /scroll(s|ing)?|animat(es?|ed|ing|ions?)|transitions?|drag(s|ging)?|smooth(ly)?/,
    calls: [
      {
        tool: 'pen_workflow',
        args: { name: 'slow-jank' },
        takes: ['url', 'steps'],
        usualSteps: [{ action: 'scroll', text: 'down' }],
        why: 'Records the motion and names what makes it drop frames',
        fallback: { tool: 'pen_capture_trace', why: 'Shows style, layout and dropped frames' },
      },
    ],
  },
  {
    name: 'speed up an interaction',
    strong:
      /inp|input delay|unresponsive|click(s|ed|ing)?|tap(s|ped|ping)?|typing|type in|keystrokes?|key ?press(es)?/,
    weak: /buttons?|lag(s|gy|ging)?|sluggish|freez(es?|ing)|hang(s|ing)?|respon(ds?|se|sive)|dropdowns?|menus?|modals?|inputs?|forms?|search box|filter(s|ing)?/,
    calls: [
      {
        tool: 'pen_workflow',
        args: { name: 'slow-interaction' },
        takes: ['url', 'steps'],
        why: 'Records the action and names the code that delays its paint',
        fallback: { ...PROFILE, takes: ['steps'] },
      },
      {
        tool: 'pen_renders',
        takes: ['steps'],
        why: "If the time is in the framework's rendering, says which components render and why",
      },
      { ...BASELINE, takes: ['url', 'steps'] },
    ],
  },
  {
    name: 'stop layout shifts',
    strong: /cls|layout shifts?|jump(s|y|ing)?|shift(s|ing)?|moves? around|content moves/,
    weak: /flicker(s|ing)?|unstable|moves/,
    calls: [TRIAGE, BASELINE],
  },
  {
    name: 'find what keeps the CPU busy',
    strong: /cpu|hot functions?|fans?|battery|long tasks?/,
    weak: /freez(es?|ing)|busy|profil(er?|ing)|main thread/,
    calls: [
      PROFILE,
      { tool: 'pen_capture_trace', why: 'If script is not the cost, shows style, layout and dropped frames' },
    ],
  },
  {
    name: 'ship less JavaScript',
    strong:
      /bundles?|bloat(ed)?|unused|dead code|tree.?shak(e|ing)|code.?split(ting)?|coverage|too much (js|javascript)/,
    weak: /size|javascript|dependenc(y|ies)|packages?|heavy|\d*[km]b/,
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
    strong: /accessib(le|ility)|a11y|wcag|aria|screen.?readers?|contrast|alt text/,
    weak: /keyboard|labels?|focus/,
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
    strong: /lighthouse|seo|pagespeed|best.practices/,
    weak: /scores?|audits?/,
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
    strong: /apis?|requests?|fetch(es)?|xhr|cors|websockets?|endpoints?|waterfall|40[134]|50[0234]/,
    weak: /network|fail(s|ed|ing|ures?)?|timeouts?|server|backend/,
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
    strong:
      /exceptions?|console|uncaught|stack trace|(type|reference|syntax|range)?errors?|broken|(not|\w+n't) work(ing)?/,
    weak: /blank|bugs?|crash(es|ed|ing)?|fail(s|ed|ing|ures?)?/,
    calls: [CONSOLE, FAILURES],
  },
  {
    name: 'speed up the page load',
    strong:
      /lcp|fcp|ttfb|first paint|web vitals|render.blocking|load times?|to (load|appear|show|render)|loads? (so |too |very |really )?slow(ly)?|slow(ly)? load(s|ing)?|start.?up/,
    weak: /slow(er|ly|ness)?|page load|load(s|ing)?|fast(er)?|speed|perf(ormance)?|forever|white screen|blank/,
    calls: [TRIAGE, BASELINE],
  },
];
