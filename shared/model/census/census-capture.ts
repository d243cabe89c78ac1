import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import type { Capture, CaptureStore } from '../captures/capture.ts';
import type { Census } from './counts.ts';

const FORMAT_VERSION = 1;

const storedCensus = z.object({
  /** The format's version, under the key by which a file is told to be a census. */
  census: z.literal(FORMAT_VERSION),
  pageUrl: z.string(),
  timeOrigin: z.number(),
  usage: z.object({
    usedBytes: z.number(),
    bufferBytes: z.number().optional(),
    domBytes: z.number().optional(),
  }),
  attachedElements: z.number(),
  classes: z.array(z.object({ name: z.string(), count: z.number(), entries: z.number().optional() })),
  detached: z.array(z.object({ root: z.string(), trees: z.number(), elements: z.number() })),
});

export type StoredCensus = Census & { pageUrl: string };

export async function saveCensus(
  captures: CaptureStore,
  census: StoredCensus,
  targetId: string,
): Promise<Capture> {
  const writer = await captures.create('census');
  try {
    await writer.write(JSON.stringify({ census: FORMAT_VERSION, ...census }));
    return await writer.finish({ pageUrl: census.pageUrl, targetId });
  } finally {
    await writer.discard();
  }
}

export async function loadCensus(
  captures: Pick<CaptureStore, 'read'>,
  capture: Capture,
): Promise<StoredCensus> {
  if (capture.kind !== 'census')
    throw new PenError(
      `${capture.id} cannot be compared with a census.`,
      'A census counts script objects, while a heap snapshot measures every object, so their numbers differ.',
      'Take both with pen_heap_snapshot in the same way: with the deep link, or without.',
    );
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of captures.read(capture)) text += decoder.decode(chunk, { stream: true });
  try {
    return storedCensus.parse(JSON.parse(text));
  } catch {
    throw new PenError(
      `${capture.name} is not a census that this PEN can read.`,
      `It is damaged, or its format is not version ${FORMAT_VERSION}.`,
      'Take a new one with pen_heap_snapshot.',
    );
  }
}
