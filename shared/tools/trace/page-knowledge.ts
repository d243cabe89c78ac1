import { z } from 'zod';
import type { Slot } from '../../base/slots.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { locationKey } from '../../model/cpu/thread-profile.ts';
import { bundlerPath } from '../../model/source-maps/source-paths.ts';
import type { Mapper } from '../../model/trace/map-facts.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Finding } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { mapLocations } from '../sources/map-locations.ts';

/** The captures that `recordTrace` returned. The same object is never seen by a later call. */
export const JUST_RECORDED: Slot<WeakSet<Capture>> = { create: () => new WeakSet() };

const position = { url: z.string(), line: z.number(), column: z.number() };

const findings = z.array(
  z.custom<Finding>((value) => z.object({ rule: z.string(), title: z.string() }).safeParse(value).success),
);

const path = z.array(
  z.object({
    kind: z.enum(['document', 'html', 'request', 'timer', 'task', 'idle']),
    label: z.string(),
    startMs: z.number(),
    durationMs: z.number(),
  }),
);

const savedSchema = z.object({
  version: z.literal(1),
  captureId: z.string(),
  locations: z.record(
    z.string(),
    z.object({
      ...position,
      functionName: z.string().optional(),
      scriptId: z.string().optional(),
      ignored: z.boolean().optional(),
      generated: z.object(position),
    }),
  ),
  notes: z.array(z.string()),
  nodeNames: z.record(z.string(), z.string()),
  duplicatedModules: z
    .array(z.object({ source: z.string(), scripts: z.array(z.string()), wastedBytes: z.number() }))
    .optional(),
  /** What was found with the live page's help, which the trace alone might not show. */
  diagnosis: z
    .object({
      findings,
      asides: findings,
      unfolded: findings,
      waits: z.array(z.string()),
      path: path.optional(),
    })
    .optional(),
});

/**
 * What only the live page could say about a recording: where its code came from and what its nodes are.
 * It is asked at once and saved, because after an edit or a navigation the page would answer wrongly.
 */
export type PageKnowledge = Omit<z.infer<typeof savedSchema>, 'locations'> & {
  locations: Record<string, CodeLocation>;
};

const COLLECTION = 'trace-sources';
/** Documents are never evicted, so recordings share this many, each replacing the one before. */
const PLACES = 64;

function placeOf({ id }: Capture): string {
  return String([...id].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0) % PLACES);
}

export function blankKnowledge({ id }: Capture): PageKnowledge {
  return { version: 1, captureId: id, locations: {}, notes: [], nodeNames: {} };
}

export async function loadKnowledge(context: ToolContext, capture: Capture): Promise<PageKnowledge> {
  if (!capture.meta.targetId) return blankKnowledge(capture);
  const { data } = savedSchema.safeParse(
    await context.documents.load(COLLECTION, placeOf(capture)).catch(() => undefined),
  );
  if (data?.captureId === capture.id) return data;
  return {
    ...blankKnowledge(capture),
    notes: ["This recording's source maps are no longer kept: positions are in generated code."],
  };
}

/** The reply does not depend on it, so a full disk is no reason to fail. */
export async function saveKnowledge(
  context: ToolContext,
  capture: Capture,
  knowledge: PageKnowledge,
): Promise<void> {
  await context.documents.save(COLLECTION, placeOf(capture), knowledge).catch(() => {});
}

/** Asks the page, and writes the answers into `knowledge`. */
export function liveMapper(context: ToolContext, knowledge: PageKnowledge): Mapper {
  return async (locations, kind) => {
    const mapped = await mapLocations(context, locations, kind, 'brief');
    for (const [index, found] of mapped.locations.entries())
      if (found.generated) knowledge.locations[`${kind} ${locationKey(locations[index])}`] = found;
    knowledge.notes.push(...mapped.notes);
    return mapped;
  };
}

/** Gives what was written down. Node names its files by URL, and those in the project get their paths. */
export function savedMapper(context: ToolContext, { locations: known, notes }: PageKnowledge): Mapper {
  return async (locations, kind) => {
    const files = [...new Set(locations.map(({ url }) => url))].filter((url) => /^(file:)?\//.test(url));
    const paths = new Map(
      await Promise.all(
        files.map(async (url) => [url, await context.files.locate(bundlerPath(url))] as const),
      ),
    );
    const find = (location: CodeLocation): CodeLocation =>
      known[`${kind} ${locationKey(location)}`] ?? {
        ...location,
        url: paths.get(location.url) ?? location.url,
      };
    return { locations: locations.map(find), notes };
  };
}
