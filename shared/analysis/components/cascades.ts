import { groupBy, sumOf } from '../../base/collections.ts';
import { count, duration, plural } from '../../base/units.ts';
import type { ListItem } from '../../report/report.ts';
import {
  ancestorsOf,
  isRender,
  originOf,
  type RenderNode,
  type RenderPass,
  subtreeOf,
} from './render-tree.ts';
import { describeOrigin, describeReasons, nameComponent } from './wording.ts';

const MOST_STEPS = 5;

const isOwnRender = (node: RenderNode): boolean => node.component.isOwn && isRender(node);
const byTime = (a: RenderNode, b: RenderNode): number => b.totalMs - a.totalMs || b.count - a.count;

/** The renders of a commit that no render above them set off. */
function startsOf({ nodes }: RenderPass): RenderNode[] {
  return nodes.filter((node) => node.kind !== 'passed' && (node.parent?.kind ?? 'passed') === 'passed');
}

/** `→ → OrderRow ×2,000, 560ms: context (new but equal); changed nothing`. */
function describeStep(node: RenderNode, shown: RenderNode[]): string {
  const depth = ancestorsOf(node).filter((above) => shown.includes(above)).length;
  const times = node.count > 1 ? ` ×${count(node.count)}` : '';
  const wasted =
    node.wasted === 0 ? '' : `; ${node.wasted < node.count ? `${count(node.wasted)} ` : ''}changed nothing`;
  return `${'→ '.repeat(depth + 1)}${nameComponent(node.component)}${times}, ${duration(node.totalMs)}: ${describeReasons(node)}${wasted}`;
}

/** Each place where updates began, with the costliest of the user's components that one of them went on to render. */
export function describeCascades(passes: RenderPass[], pageUrl: string): ListItem[] {
  const byOrigin = groupBy(passes.flatMap(startsOf), (start) => describeOrigin(start, pageUrl));
  const cascades = [...byOrigin].map(([origin, starts]) => {
    const rendered = starts.flatMap(subtreeOf).filter(isOwnRender);
    const { pass } = starts.toSorted(byTime)[0];
    const steps = rendered.filter((node) => node.pass === pass && node !== originOf(node));
    const heaviest = steps.toSorted(byTime).slice(0, MOST_STEPS);
    const shown = pass.nodes.filter((node) => heaviest.includes(node));
    const ms = sumOf(starts, ({ totalMs }) => totalMs);
    const updates = new Set(starts.map((start) => start.pass)).size;
    const renders = sumOf(rendered, (node) => node.count);
    const text = `${origin}: ${plural(updates, 'update')}, ${plural(renders, 'render')}, ${duration(ms)}`;
    return { ms, renders, item: { text, details: shown.map((node) => describeStep(node, shown)) } };
  });
  return cascades.sort((a, b) => b.ms - a.ms || b.renders - a.renders).map(({ item }) => item);
}
