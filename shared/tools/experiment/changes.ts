import { toBase64 } from '../../base/base64.ts';
import { PenError } from '../../base/pen-error.ts';
import { bytes, clip, plural } from '../../base/units.ts';
import type { Changes, PatternMatch } from '../../model/experiment/changes.ts';
import { shortUrl } from '../../report/location.ts';
import type { ToolContext } from '../context.ts';
import type { ExperimentArgs } from './schema.ts';

const MAX_OVERRIDE_BYTES = 20_000_000;

export async function readChanges(args: ExperimentArgs, context: ToolContext): Promise<Changes> {
  const { block = [], defer = [], css, override = [] } = args;
  if (override.length > 0 && !context.settings.allowEval) {
    throw new PenError(
      'override is turned off.',
      "A replaced response can run the caller's JavaScript in the page, which needs the user's consent.",
      'Ask the user to start PEN with --allow-eval, or use block, defer or css.',
    );
  }
  const changes: Changes = { block, defer, css, override: [] };
  let totalBytes = 0;
  for (const [index, { url, file, body }] of override.entries()) {
    if ((file === undefined) === (body === undefined)) {
      const why = `It has ${file === undefined ? 'neither file nor body' : 'both file and body'}.`;
      throw new PenError(`override[${index}] is not valid.`, why, 'Give exactly one of the two.');
    }
    const content = file === undefined ? new TextEncoder().encode(body) : await context.files.readBytes(file);
    totalBytes += content.length;
    if (totalBytes > MAX_OVERRIDE_BYTES) {
      const why = `They may hold ${bytes(MAX_OVERRIDE_BYTES)} together.`;
      throw new PenError(
        'The overrides are too large.',
        why,
        'Make the edit for real, and use save and against.',
      );
    }
    changes.override.push({ url, base64: toBase64(content) });
  }
  return changes;
}

export function hasChanges({ block, defer, css, override }: Changes): boolean {
  return block.length + defer.length + override.length > 0 || css !== undefined;
}

function listUrls(urls: string[], pageUrl: string, most: number): string {
  const names = [...new Set(urls.map((url) => clip(shortUrl(url.split('?')[0], pageUrl), 100)))];
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** Otherwise the two arms would be the same, and "no measurable change" would be said of a change never tried. */
export function requireMatches(matches: PatternMatch[], requested: string[], pageUrl: string): void {
  const idle = matches.filter(({ urls }) => urls.length === 0);
  if (idle.length === 0) return;
  const named = idle
    .map(({ kind, pattern }) => `${kind} pattern ${JSON.stringify(clip(pattern, 100))}`)
    .join(', ');
  throw new PenError(
    `The ${named} matched nothing.`,
    requested.length > 0
      ? `Besides itself, the page requests ${listUrls(requested, pageUrl, 12)}.`
      : 'The page requests nothing but itself.',
    'Use part of one of those URLs; * stands for anything. pen_network_waterfall lists them all.',
  );
}

const DONE = { block: 'blocked', defer: 'deferred', override: 'replaced' };

/** What the variant really did, and the warnings about what it did not. */
export function describeChanges(matches: PatternMatch[], cssRules: number | undefined, pageUrl: string) {
  const done = Object.entries(DONE).flatMap(([kind, verb]) => {
    const changed = matches
      .filter((match) => match.kind === kind)
      .flatMap(({ urls, untouched }) => urls.filter((url) => !untouched.some((left) => left.url === url)));
    return changed.length > 0 ? [`${verb} ${listUrls(changed, pageUrl, 5)}`] : [];
  });
  if (cssRules) done.push(`added ${plural(cssRules, 'CSS rule')}`);
  const untouched = matches.flatMap((match) => match.untouched);
  const warnings = [...new Set(untouched.map(({ why }) => why))].map((reason) => {
    const urls = untouched.filter(({ why }) => why === reason).map(({ url }) => url);
    return `Not deferred: ${listUrls(urls, pageUrl, 5)} (${reason}).`;
  });
  if (cssRules === 0)
    warnings.push('The browser finds no rule in css, so it changed nothing. @import is not followed.');
  return { done: done.join('; '), warnings };
}
