import type { Animation } from '../styling/styling.ts';
import { elementFromTrace } from './element-label.ts';
import { eventsOfPage } from './frames.ts';
import type { Gathered } from './gather.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/** Chrome names a transition after its property, and an animation that a script made not at all. */
function kindOf({ name, properties }: Pick<Animation, 'name' | 'properties'>): Animation['kind'] {
  if (!name) return 'web-animation';
  return properties.includes(name) ? 'transition' : 'keyframes';
}

/** The animations that began during the trace and could not be composited. Earlier ones leave no event. */
export function readAnimations(trace: Gathered, page: TracedPage): Animation[] {
  const all: Omit<Animation, 'kind'>[] = [];
  const running = new Map<string, Omit<Animation, 'kind'>>();
  for (const { ph, pid, ts, id, id2, args } of eventsOfPage(trace, page, 'Animation')) {
    const key = `${pid} ${id2?.local ?? id}`;
    const { displayName, nodeName, nodeId, unsupportedProperties } = args.data ?? {};
    if (ph === 'b') {
      const animation = {
        name: displayName || undefined,
        properties: [],
        element: elementFromTrace(nodeName, nodeId) ?? { label: 'an element' },
        classes: / class='([^']*)'/.exec(nodeName ?? '')?.[1].split(/\s+/),
        startMs: toMs(page, ts),
        endMs: toMs(page, page.endUs),
      };
      all.push(animation);
      running.set(key, animation);
    }
    const animation = running.get(key);
    if (!animation) continue;
    if (Array.isArray(unsupportedProperties) && unsupportedProperties.length > 0)
      animation.properties = unsupportedProperties.map(String);
    if (ph === 'e') animation.endMs = toMs(page, ts);
  }
  return all.flatMap((animation) =>
    animation.properties.length > 0 ? { ...animation, kind: kindOf(animation) } : [],
  );
}
