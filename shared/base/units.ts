const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

/** Decimal units, as in DevTools: `82.4 MB`. */
export function bytes(value: number): string {
  let scaled = Math.abs(value);
  let unit = 0;
  while (scaled >= (unit === 0 ? 999.5 : 999.95) && unit < BYTE_UNITS.length - 1) {
    scaled /= 1000;
    unit++;
  }
  return `${value < 0 ? '-' : ''}${scaled.toFixed(unit === 0 ? 0 : 1)} ${BYTE_UNITS[unit]}`;
}

/** `4.5ms`, `450ms`, `1.23s`. */
export function duration(ms: number): string {
  const size = Math.abs(ms);
  if (size >= 999.5) return `${(ms / 1000).toFixed(2)}s`;
  return `${Number(ms.toFixed(size < 10 ? 1 : 0))}ms`;
}

/** Takes a fraction: 0.732 gives `73.2%`. */
export function percent(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`;
}

/** `1,247`. Written out because the first use of `Intl` costs more than a whole tool call. */
export function count(value: number): string {
  const [whole, fraction] = String(Number(value.toFixed(1))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

/** `1 request`, `1,247 requests`. */
export function plural(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

/** Puts `+` before a formatted gain. */
export function signed(value: number, format: (value: number) => string): string {
  return (value > 0 ? '+' : '') + format(value);
}

/** Shortens to at most `max` UTF-16 units, never inside a character. */
export function clip(text: string, max: number): string {
  return text.length <= max ? text : `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
