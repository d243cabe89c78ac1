import { statusWarnings } from '../../model/page/load-failure.ts';
import type { Navigation } from '../../model/page/readings.ts';
import { nameOf, nameSome } from './naming.ts';

/** A slash at the end, or `index.html`, does not make another page. */
function pathOf(url: string): string | undefined {
  const address = /^https?:\/\//i.test(url) ? url : `http://${url}`;
  return URL.canParse(address) ? new URL(address).pathname.replace(/\/(index\.html?)?$/, '') : undefined;
}

/** Says so when the page that was examined may not be the one that was meant. */
export function navigationWarnings(
  askedUrl: string,
  { url, dialogs, status }: Pick<Navigation, 'url' | 'dialogs' | 'status'>,
): string[] {
  const name = (address: string): string => nameOf({ pageUrl: url }, address);
  const warnings = statusWarnings(status);
  if (pathOf(askedUrl) !== pathOf(url))
    warnings.push(
      `${name(askedUrl)} led to ${name(url)}, which is the page examined here. If that is a login, sign in first with pen_interact.`,
    );
  if (dialogs.length > 0) warnings.push(`A dialog held up the load (${nameSome(dialogs, '; ')}).`);
  return warnings;
}
