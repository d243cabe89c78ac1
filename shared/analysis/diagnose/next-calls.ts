import { patternFor } from '../../model/network/url-pattern.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import type { NextStep } from '../../report/report.ts';
import type { Recording, TimedRequest } from './recording.ts';

const MOST_PATTERNS = 4;

export function tryChange({ replay }: Recording, text: string, change: Record<string, unknown>): NextStep {
  return { text, tool: 'pen_experiment', args: { ...replay, ...change } };
}

/** For CSS that turns off what drops frames. An experiment counts them only during steps. */
export function tryWithout(recording: Recording, css: string): NextStep {
  const { steps = [{ action: 'wait', ms: 1000 }] } = recording.replay;
  return tryChange(recording, 'Measure the page without it', { steps, css });
}

export function patternsFor({ pageUrl }: Recording, urls: string[]): string[] {
  return [...new Set(urls.slice(0, MOST_PATTERNS).map((url) => patternFor(url, pageUrl)))];
}

/** For a fix that only an edit of the code can try. */
export function saveBaseline(recording: Recording): NextStep {
  return tryChange(recording, 'Before editing (then repeat with against)', { save: 'before' });
}

export function inspectRequest({ id }: Pick<TimedRequest, 'id'>): NextStep | undefined {
  return id ? { tool: 'pen_network_request', args: { requestID: id } } : undefined;
}

export function openTrace({ traceId }: Recording): NextStep {
  return { tool: 'pen_trace_insights', args: { file: traceId } };
}

export function readCode(recording: Recording, location: CodeLocation | undefined): NextStep {
  if (!location?.url) return openTrace(recording);
  const { url, line, column, generated } = location;
  const urlPattern = formatLocation({
    url: generated ? url : patternFor(url, recording.pageUrl),
    line,
    column,
  });
  return { tool: 'pen_source_content', args: { urlPattern } };
}
