/** Samples, and the events that say which frame or worker each thread runs. */
export const CPU_CATEGORIES = [
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-v8.cpu_profiler',
  'v8.execute',
];

/** What the insights need. Screenshots are left out: an extension's trace never gets them. */
export const TRACE_CATEGORIES = [
  ...CPU_CATEGORIES,
  'loading',
  'blink.user_timing',
  'blink.console',
  // For the creation of frames, which shows an iframe to be the cause of a shift.
  'rail',
  // Which task posted which. Without the first, the second has no ends to join.
  'toplevel',
  'toplevel.flow',
  'disabled-by-default-devtools.timeline.frame',
  'disabled-by-default-devtools.timeline.stack',
  'disabled-by-default-layout_shift.debug',
];

/** The text of every script, for the insights on legacy and duplicated JavaScript. */
export const SOURCE_CATEGORIES = [
  'disabled-by-default-devtools.v8-source-rundown',
  'disabled-by-default-devtools.v8-source-rundown-sources',
];

/** `asked` adds to `defaults`; a leading minus takes one away, and `-*` all of them. */
export function chooseCategories(defaults: string[], asked: string[] = []): string[] {
  const names = asked.flatMap((entry) => entry.split(',')).map((name) => name.trim());
  const kept = names.includes('-*') ? [] : defaults.filter((name) => !names.includes(`-${name}`));
  return [...new Set([...kept, ...names.filter((name) => name && !name.startsWith('-'))])];
}
