import { gzipSync } from 'node:zlib';
import { finalText } from '../../harness/jobs.ts';
import type { Pen } from '../../harness/mcp.ts';
import { type Resource, type Route, startSite } from '../../harness/site.ts';

/** One small site, and what a diagnosis of it has to say. */
export interface Case {
  name: string;
  /** `thirdParty` is the same server under another origin. */
  routes(thirdParty: string): Record<string, Route>;
  /** Where to start, if not at `/`. */
  path?: string;
  /** Unless given, a case with steps is for slow-interaction, and one without for the triage. */
  workflow?: string;
  steps?: Record<string, unknown>[];
  /** The first finding must match all of these. A healthy site has none. */
  cause?: RegExp[];
  /** Each further cause, which exactly one warning must name. */
  also?: RegExp[];
  /** For a page that cannot be diagnosed: what the reply or the error has to say instead. */
  says?: RegExp;
}

export interface Outcome {
  text: string;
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
function isRightFor({ cause, also = [], says }: Case, text: string): boolean {
  if (says) return says.test(text);
  const warnings = text.split('\n').filter((line) => /^\d+\. \[(warning|critical)\]/.test(line));
  if (!cause) return text.includes('Verdict: healthy') && warnings.length === 0;
  const first = warnings.find((line) => line.startsWith('1.')) ?? '';
  return (
    cause.every((pattern) => pattern.test(first)) &&
    also.every((pattern) => warnings.filter((line) => pattern.test(line)).length === 1)
  );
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
  const name = subject.workflow ?? (subject.steps ? 'slow-interaction' : 'slow-page-triage');
  const text = await finalText(pen, 'pen_workflow', { name, url, steps: subject.steps });
  return { text, isRight: isRightFor(subject, text) };
}

export function diagnoseCase(pen: Pen, subject: Case): Promise<Outcome> {
  return withSite(subject, (url) => diagnoseAt(pen, subject, url));
}
