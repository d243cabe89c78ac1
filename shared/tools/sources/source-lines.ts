import { excerptAt } from '../../model/source-maps/excerpt.ts';
import { type CodeLocation, isMinified } from '../../report/location.ts';
import { maskSource } from '../../report/redaction/mask-source.ts';
import type { Report, SourceExcerpt } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { findSources } from './find-sources.ts';
import { holdingScripts } from './hold-scripts.ts';

const MOST_FINDINGS = 10;
/** The whole file is masked, as a key may start outside the lines. A longer one is a bundle. */
const MOST_CHARS = 1_000_000;

async function readExcerpts(context: ToolContext, locations: CodeLocation[]) {
  const excerpts = new Map<CodeLocation, SourceExcerpt | undefined>();
  for (const { location, script, readText } of await findSources(context, locations)) {
    const text = await readText(MOST_CHARS);
    if (text === undefined || location.line === undefined) continue;
    const firstLine = location.generated ? 1 : script.startLine + 1;
    excerpts.set(
      location,
      excerptAt(context.settings.redact ? maskSource(text) : text, location.line, firstLine),
    );
  }
  return excerpts;
}

/**
 * Gives each finding the lines around its location, where a person will see them. It is for a report on the page
 * as it is now: after an edit, the lines would be others. A page that cannot be asked adds nothing.
 */
export async function withSourceLines(context: ToolContext, report: Report): Promise<Report> {
  const locations = (report.findings ?? [])
    .flatMap(({ location }) => (location?.line && !isMinified(location) ? location : []))
    .slice(0, MOST_FINDINGS);
  if (!context.settings.charts || locations.length === 0) return report;
  const page = await context.browser.page();
  const excerpts = await holdingScripts(page, () => readExcerpts(context, locations)).catch(() => undefined);
  context.signal.throwIfAborted();
  const findings = report.findings?.map((finding) => {
    const source = finding.location && excerpts?.get(finding.location);
    return source ? { ...finding, source } : finding;
  });
  return { ...report, findings };
}
