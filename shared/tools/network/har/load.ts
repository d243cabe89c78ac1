import { PenError } from '../../../base/pen-error.ts';
import { bytes } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import { type Har, readHar } from '../../../model/network/har/read.ts';
import type { ToolContext } from '../../context.ts';

/** A HAR file is parsed in one piece, which has to stay well under V8's longest string. */
const MAX_HAR_BYTES = 400_000_000;

export type HarContext = Pick<ToolContext, 'captures' | 'signal'>;

function refuseOver(sizeBytes: number, capture: Capture): void {
  if (sizeBytes <= MAX_HAR_BYTES) return;
  throw new PenError(
    `${capture.name} is too large.`,
    `PEN reads HAR files of up to ${bytes(MAX_HAR_BYTES)}, once decompressed.`,
    'Export it without response bodies, or record a shorter session.',
  );
}

export async function loadHar(context: HarContext, capture: Capture): Promise<Har> {
  refuseOver(capture.sizeBytes, capture);
  const decoder = new TextDecoder();
  let text = '';
  let sizeBytes = 0;
  for await (const chunk of context.captures.read(capture)) {
    context.signal.throwIfAborted();
    sizeBytes += chunk.length;
    refuseOver(sizeBytes, capture);
    text += decoder.decode(chunk, { stream: true });
  }
  return readHar(text + decoder.decode(), capture.name);
}
