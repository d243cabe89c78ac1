import type { ClassCount, DetachedTrees, ObjectCounts } from '../../../../shared/model/census/counts.ts';
import type { ObjectReader } from './object-reader.ts';

/** Runs in the page, so it uses nothing outside itself. */
export function countObjects(reader: ObjectReader): ObjectCounts {
  const MAX_SHAPES = 5000;
  const classes = new Map<string, ClassCount>();
  const roots = new Set<object>();
  let shapes = 0;
  reader.eachObject((object, found) => {
    const { kind } = found;
    const isNewShape = kind === 'plain' && !classes.has(found.name);
    const name = isNewShape && ++shapes > MAX_SHAPES ? '{…}' : found.name;
    const row = classes.get(name) ?? { name, count: 0 };
    classes.set(name, row);
    row.count++;
    if (kind === 'array' || kind === 'map' || kind === 'set')
      row.entries = (row.entries ?? 0) + (reader.sizeOf(object, kind) ?? 0);
    const root = kind === 'node' && reader.detachedRootOf(object);
    if (root) roots.add(root);
  });
  const detached = new Map<string, DetachedTrees>();
  for (const node of roots) {
    const root = reader.labelOf(node);
    const row = detached.get(root) ?? { root, trees: 0, elements: 0 };
    detached.set(root, row);
    row.trees++;
    row.elements += reader.elementsIn(node);
  }
  return {
    classes: Array.from(classes.values()).sort((a, b) => b.count - a.count),
    detached: Array.from(detached.values()).sort((a, b) => b.elements - a.elements),
    attachedElements: reader.elementsIn(document),
    timeOrigin: performance.timeOrigin,
  };
}
