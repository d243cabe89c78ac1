import { z } from 'zod/mini';
import { REASON_KINDS, RENDER_KINDS, type RenderLog } from '../../../shared/model/components/render-log.ts';

const number = z.number();
const numbers = z.array(number);
const text = z.string();
const framework = z.enum(['React', 'Vue']);

const reason = z.object({
  kind: z.enum(REASON_KINDS),
  name: z.optional(text),
  hook: z.optional(z.tuple([number, number])),
  change: z.optional(z.enum(['changed', 'equal', 'function'])),
  fields: z.optional(z.array(text)),
  code: z.optional(number),
  provider: z.optional(number),
});

const group = z.object({
  parent: number,
  component: number,
  kind: z.enum(RENDER_KINDS),
  count: number,
  wasted: number,
  elements: number,
  reasons: z.array(reason),
});

const schema = z.object({
  frameworks: z.array(framework),
  components: z.array(
    z.object({
      name: text,
      memo: z.boolean(),
      code: numbers,
      element: z.optional(z.object({ label: text, selector: z.optional(text), alike: z.optional(text) })),
    }),
  ),
  commits: z.array(
    z.object({
      framework,
      startMs: z.optional(number),
      endMs: number,
      watchMs: number,
      triggers: z.array(numbers),
      groups: z.array(group),
    }),
  ),
  mismatches: z.array(
    z.object({
      atMs: number,
      stack: numbers,
      components: numbers,
      tag: z.optional(text),
      texts: z.optional(z.object({ server: text, client: text })),
      isUnconfirmed: z.optional(z.boolean()),
    }),
  ),
  frames: z.array(z.object({ url: text, line: number, column: number, functionName: z.optional(text) })),
  notes: z.array(text),
});

/** The log comes from the page's own world, where the page could have put anything. */
export function parseLog(value: unknown): Omit<RenderLog, 'code'> | undefined {
  const log = schema.safeParse(value).data;
  const isWhole = log?.commits.every(({ groups }) =>
    groups.every(
      ({ parent, component }, index) =>
        component in log.components && (parent === -1 || (parent in groups && parent < index)),
    ),
  );
  return isWhole ? log : undefined;
}
