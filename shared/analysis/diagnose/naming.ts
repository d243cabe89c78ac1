import { clip } from '../../base/units.ts';
import { type CodeLocation, formatLocation, shortUrl } from '../../report/location.ts';
import type { Recording, TimedRequest } from './recording.ts';

const NAME_CHARS = 70;
const QUERY_CHARS = 30;

/** Short enough for a sentence. A long path loses its middle, since its end names the file. */
export function nameOf({ pageUrl }: Pick<Recording, 'pageUrl'>, url: string): string {
  const [path, ...query] = shortUrl(url, pageUrl)
    .replace(/^https?:\/\//, '')
    .split('?');
  const short = path.length > NAME_CHARS ? `${path.slice(0, 25)}…${path.slice(26 - NAME_CHARS)}` : path;
  return query.length > 0 ? `${short}?${clip(query.join('?'), QUERY_CHARS)}` : short;
}

/** GraphQL requests share one URL, so their operation is named too. */
export function nameRequest(recording: Recording, { url, operation }: TimedRequest): string {
  return operation ? `${nameOf(recording, url)} ${clip(operation, NAME_CHARS)}` : nameOf(recording, url);
}

/** `renderRows (src/list.ts:12)`. */
export function nameCode(recording: Recording, location: CodeLocation): string {
  const place = clip(formatLocation(location, recording.pageUrl), 100);
  return location.functionName ? `${clip(location.functionName, 50)} (${place})` : place;
}

/** The first few, and how many more there are. */
export function nameSome(names: string[], separator = ', ', most = 3): string {
  const more = names.length > most ? `${separator}${names.length - most} more` : '';
  return names.slice(0, most).join(separator) + more;
}

/** The script that the browser ran, whether or not the location has been mapped to its source. */
export function scriptUrlOf(location: CodeLocation): string {
  return location.generated?.url ?? location.url;
}
