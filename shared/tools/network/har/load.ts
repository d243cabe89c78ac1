import { PenError } from '../../../base/pen-error.ts';
import { bytes } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import { attachPosted, attachResponse } from '../../../model/network/har/bodies.ts';
import { type Har, readHar } from '../../../model/network/har/read.ts';
import type { RequestDetail } from '../../../model/network/request.ts';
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
  const har = readHar(text + decoder.decode(), capture.name);
  // What was posted names a GraphQL operation, which the list shows.
  const names = [...har.attached.values()].flatMap(({ posted }) => posted?.name ?? []);
  const files = names.length > 0 ? await context.captures.readAttached(capture, names) : undefined;
  for (const [request, { posted }] of har.attached) {
    const content = posted && files?.get(posted.name);
    if (content) attachPosted(request, posted, content);
  }
  return har;
}

/** One request, with its response's body if that is in a file of its own. */
export async function loadDetail(
  context: HarContext,
  capture: Capture,
  har: Har,
  id: string,
): Promise<RequestDetail | null> {
  const request = har.requests.find((candidate) => candidate.id === id);
  const file = request && har.attached.get(request)?.response;
  const content = file && (await context.captures.readAttached(capture, [file.name])).get(file.name);
  if (content) attachResponse(request, file, content);
  return request ?? null;
}
