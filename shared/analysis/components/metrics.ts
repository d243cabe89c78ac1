import { sumOf } from '../../base/collections.ts';
import type { Renders } from '../../model/components/render-log.ts';

/** Of the user's components, mounts included. Nothing for a page whose renders could not be counted. */
export function renderMetrics(renders: Renders | undefined): Record<string, number> {
  if (!renders?.frameworks.length) return {};
  const own = renders.commits
    .flatMap(({ groups }) => groups)
    .filter(({ kind, component }) => kind !== 'passed' && renders.components[component].isOwn);
  return { renders: sumOf(own, ({ count }) => count), wastedRenders: sumOf(own, ({ wasted }) => wasted) };
}

/** What PEN's own counting took between two moments. */
export function watchMsDuring(
  renders: Renders | undefined,
  span: { startMs: number; endMs: number },
): number {
  const during = renders?.commits.filter(({ endMs }) => span.startMs <= endMs && endMs < span.endMs) ?? [];
  return sumOf(during, ({ watchMs }) => watchMs);
}
