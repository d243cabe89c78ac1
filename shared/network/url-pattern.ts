/** A pattern for pen_experiment that finds this URL again on the next load, whatever its query string is then. */
export function patternFor(url: string): string {
  const [base, query] = url.split('#')[0].split('?');
  return query === undefined ? base : `${base}?*`;
}
