import { DomState, NodeType, type Snapshot } from '../snapshot.ts';
import { type ClassName, classOfName, classOfType } from './class-names.ts';
import { NO_SHAPE, Shapes } from './shapes.ts';

export interface HeapClass extends ClassName {
  /** Its constructor, as in `Snapshot.nodeSite`. Two classes of one name, as minifiers make, stay apart by it. */
  site: number;
}

export interface Classification {
  classes: HeapClass[];
  /** By node: an index into `classes`. */
  classOf: Int32Array;
}

/** A shape that only one object has is no class. */
const MIN_SHAPE_USES = 2;

export function classify(snapshot: Snapshot): Classification {
  const { nodeCount, nodeType, nodeName, nodeSite, domState, strings } = snapshot;
  const classes: HeapClass[] = [];
  const indexes = new Map<string, number>();
  const intern = ({ name, kind }: ClassName, site = 0): number => {
    const key = `${site} ${kind} ${name}`;
    const index = indexes.get(key) ?? classes.push({ name, kind, site }) - 1;
    indexes.set(key, index);
    return index;
  };
  const byType = Int32Array.from(Object.values(NodeType), (type) => intern(classOfType(type)));
  const plainClass = intern({ name: 'Object', kind: 'object' });
  const plainName = strings.indexOf('Object');
  const shapes = new Shapes(snapshot);
  // One cache each for objects, native nodes and detached ones. It holds the class plus one, so 0 is "not seen".
  const byName = [0, 1, 2].map(() => new Int32Array(strings.count));
  const bySite = new Int32Array(snapshot.sites.length + 1);
  const nameAtSite = new Int32Array(snapshot.sites.length + 1).fill(-1);

  const classOf = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const type = nodeType[node];
    const name = nodeName[node];
    const isNative = type === NodeType.native;
    if (!isNative && type !== NodeType.object) classOf[node] = byType[type];
    else if (!isNative && name === plainName) classOf[node] = ~shapes.add(node);
    else if (!isNative && nodeSite[node] !== 0) {
      const site = nodeSite[node];
      if (nameAtSite[site] !== name) {
        nameAtSite[site] = name;
        bySite[site] = intern({ name: strings.get(name) || '(anonymous)', kind: 'object' }, site);
      }
      classOf[node] = bySite[site];
    } else {
      const isDetached = isNative && domState[node] === DomState.detached;
      const cache = byName[isNative ? (isDetached ? 2 : 1) : 0];
      cache[name] ||= intern(classOfName(strings.get(name), isNative, isDetached)) + 1;
      classOf[node] = cache[name] - 1;
    }
  }

  const byShape = new Int32Array(shapes.uses.length);
  for (let node = 0; node < nodeCount; node++) {
    if (classOf[node] >= 0) continue;
    const shape = ~classOf[node];
    if (shape === NO_SHAPE || shapes.uses[shape] < MIN_SHAPE_USES) classOf[node] = plainClass;
    else classOf[node] = byShape[shape] ||= intern({ name: shapes.name(shape), kind: 'object' });
  }
  return { classes, classOf };
}
