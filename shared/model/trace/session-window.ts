/** A session window ends after a gap of a second, or after five (https://web.dev/articles/cls). */
const GAP_MS = 1000;
const WINDOW_MS = 5000;

/** CLS as it is defined: the worst burst among shifts that are in order of time. */
export function worstWindow<Shift extends { atMs: number; value: number }>(
  shifts: Shift[],
): { value: number; shifts: Shift[] } {
  let current: { value: number; shifts: Shift[] } = { value: 0, shifts: [] };
  let worst = current;
  for (const shift of shifts) {
    const last = current.shifts.at(-1);
    if (last && (shift.atMs - last.atMs >= GAP_MS || shift.atMs - current.shifts[0].atMs >= WINDOW_MS))
      current = { value: 0, shifts: [] };
    current.shifts.push(shift);
    current.value += shift.value;
    if (current.value > worst.value) worst = current;
  }
  return worst;
}
