const subscribers = new Set();
export function subscribe(fn) {
  subscribers.add(fn);
  return () => subscribers.delete(fn);
}
export function publish(value) {
  for (const fn of subscribers) fn(value);
}
