import { type Build, buildOf, sourceMapAdvice } from '../../../model/owners/build.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import { isMinified } from '../../../report/location.ts';
import type { Finding } from '../../../report/report.ts';
import type { Recording } from '../recording.ts';

export function developmentNote({ tool }: Build): string {
  const production = tool?.production ? ` For real times use a production build: ${tool.production}.` : '';
  return `This is a development build${tool ? ` (${tool.name})` : ''}: its module loading, start-up and checks are not counted against the page.${production}`;
}

/** Said once, where a finding points into the user's minified code. */
export function sourceMapNotes(recording: Recording, findings: Finding[]): string[] {
  const isUnreadable = findings.some(
    ({ location }) => location && !location.generated && isMinified(location) && isOwnCode(location),
  );
  return isUnreadable
    ? [`There is no source map, so positions are in minified code. ${sourceMapAdvice(buildOf(recording))}`]
    : [];
}
