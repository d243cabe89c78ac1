import { gzipSync } from 'node:zlib';
import type { Pen } from '../../harness/mcp.ts';
import { type Resource, type Route, startSite } from '../../harness/site.ts';

/** One small site, and what a diagnosis of it has to say. */
export interface Case {
  name: string;
  /** `thirdParty` is the same server under another origin. */
  routes(thirdParty: string): Record<string, Route>;
  /** Where to start, if not at `/`. */
  path?: string;
  /** Makes it a case for slow-interaction. */
  steps?: Record<string, unknown>[];
  /** The first finding must match all of these. A healthy site has none. */
  cause?: RegExp[];
}

export interface Outcome {
  text: string;
  /** The first line of each finding. */
  headlines: string[];
  isRight: boolean;
}

export function gzipped(body: string, resource: Resource = {}): Resource {
  return { ...resource, body: gzipSync(body), headers: { 'content-encoding': 'gzip', ...resource.headers } };
}

/** Source for a function that keeps the thread busy. */
export function busyFunction(name: string, ms: number): string {
  return `function ${name}() {
  const end = performance.now() + ${ms};
  let sum = 0;
  while (performance.now() < end) for (let i = 0; i < 20000; i++) sum += Math.sqrt(i);
  return sum;
}`;
}

/** The cause has to be in the first finding's headline: evidence that mentions it in passing does not count. */
export function judge({ cause }: Case, text: string): Outcome {
  const headlines = text.split('\n').filter((line) => /^\d+\. \[/.test(line));
  const isRight = cause
    ? /\[(warning|critical)\]/.test(headlines[0] ?? '') &&
      cause.every((pattern) => pattern.test(headlines[0]))
    : text.includes('Verdict: healthy') && !/\[(warning|critical)\]/.test(text);
  return { text, headlines, isRight };
}

/** Serves the case while `use` runs. */
export async function withSite<Result>(
  subject: Case,
  use: (url: string) => Promise<Result>,
): Promise<Result> {
  const site = await startSite({});
  Object.assign(site.routes, subject.routes(`http://127.0.0.1:${site.port}`));
  try {
    return await use(site.url + (subject.path ?? '/'));
  } finally {
    await site.close();
  }
}

export async function diagnoseAt(pen: Pen, subject: Case, url: string): Promise<Outcome> {
  const name = subject.steps ? 'slow-interaction' : 'slow-page-triage';
  return judge(subject, (await pen.call('pen_workflow', { name, url, steps: subject.steps })).text);
}

export function diagnoseCase(pen: Pen, subject: Case): Promise<Outcome> {
  return withSite(subject, (url) => diagnoseAt(pen, subject, url));
}
