/**
 * The functions of the components that rendered an element, innermost first, where a framework leaves a way to them
 * on the element. Runs in the page, so it uses nothing outside itself.
 */
export function componentsOf(element: object): object[] {
  const MAX_COMPONENTS = 12;
  const key = Object.getOwnPropertyNames(element).find((name) =>
    /^__(reactFiber\$|vueParentComponent)/.test(name),
  );
  const found = new Set<object>();
  for (
    let at = key && Reflect.get(element, key);
    at && found.size < MAX_COMPONENTS;
    at = at.return ?? at.parent
  ) {
    const { type } = at;
    const fn = [type, type?.setup, type?.render, type?.type].find((each) => typeof each === 'function');
    if (fn) found.add(fn);
  }
  return Array.from(found);
}
