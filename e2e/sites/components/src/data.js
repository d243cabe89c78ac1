export const makeItems = (length) => Array.from({ length }, (_, id) => ({ id, name: `Item ${id}` }));

export const items = makeItems(400);

/** Stands for formatting, styling and whatever else makes a real render slow. */
export function spin(ms) {
  for (const until = performance.now() + ms; performance.now() < until; );
  return '';
}

/** Makes 400 rows take a fifth of a second. */
export const rowWork = () => spin(0.5);
