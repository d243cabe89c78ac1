import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import type { Area } from '../charts.ts';

/** The drawing stretches with its window, so tiles are squared for a width between a docked panel's and a page's. */
const ASPECT_RATIO = 3;

interface Node {
  size?: number;
  children?: Node[];
}

/** One area for each size, in proportion to it. The sizes are largest first. */
export function layOutTreemap(sizes: number[]): Area[] {
  const root = hierarchy<Node>({ children: sizes.map((size) => ({ size })) }).sum(({ size = 0 }) => size);
  const { children = [] } = treemap<Node>().tile(treemapSquarify).size([ASPECT_RATIO, 1])(root);
  return children.map(({ x0, x1, y0, y1 }) => ({
    left: x0 / ASPECT_RATIO,
    top: y0,
    width: (x1 - x0) / ASPECT_RATIO,
    height: y1 - y0,
  }));
}
