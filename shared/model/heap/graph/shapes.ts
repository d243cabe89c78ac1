import { clip } from '../../../base/units.ts';
import { EdgeType, type Snapshot } from '../snapshot.ts';

const NAMED_PROPERTIES = 6;
/** Objects used as dictionaries each have a shape of their own. This bounds what they can cost. */
const MAX_SHAPES = 1 << 18;
const MORE = -1;

export const NO_SHAPE = 0;

/** Tells plain objects apart by their first property names, so that a heap of `Object` reads `{id, title}`. */
export class Shapes {
  /** How many objects have each shape. */
  readonly uses = new Uint32Array(MAX_SHAPES);
  readonly #snapshot: Snapshot;
  readonly #protoName: number;
  readonly #parent = new Int32Array(MAX_SHAPES);
  readonly #property = new Int32Array(MAX_SHAPES);
  readonly #lastChild = new Int32Array(MAX_SHAPES);
  readonly #children: Map<number, number>[] = [];
  #count = 1;

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
    this.#protoName = snapshot.strings.indexOf('__proto__');
  }

  add(node: number): number {
    const { firstEdge, edgeType, edgeName } = this.#snapshot;
    let shape = NO_SHAPE;
    let named = 0;
    for (
      let edge = firstEdge[node], end = firstEdge[node + 1];
      edge < end && named <= NAMED_PROPERTIES;
      edge++
    ) {
      if (edgeType[edge] !== EdgeType.property || edgeName[edge] === this.#protoName) continue;
      shape = this.#extend(shape, named++ < NAMED_PROPERTIES ? edgeName[edge] | 0 : MORE);
      if (shape === NO_SHAPE) break;
    }
    this.uses[shape]++;
    return shape;
  }

  name(shape: number): string {
    const properties: string[] = [];
    for (let at = shape; at !== NO_SHAPE; at = this.#parent[at]) {
      const property = this.#property[at];
      properties.unshift(property === MORE ? '…' : clip(this.#snapshot.strings.get(property), 24));
    }
    return `{${properties.join(', ')}}`;
  }

  #extend(shape: number, property: number): number {
    const last = this.#lastChild[shape];
    if (last !== NO_SHAPE && this.#property[last] === property) return last;
    let child = this.#children[shape]?.get(property);
    if (child === undefined) {
      if (this.#count === MAX_SHAPES) return NO_SHAPE;
      child = this.#count++;
      this.#parent[child] = shape;
      this.#property[child] = property;
      if (last !== NO_SHAPE) {
        this.#children[shape] ??= new Map([[this.#property[last], last]]);
        this.#children[shape].set(property, child);
      }
    }
    this.#lastChild[shape] = child;
    return child;
  }
}
