import { bodyOfBytes, toBody } from '../body.ts';
import { graphqlOperation } from '../graphql.ts';
import {
  type Body,
  base64Bytes,
  type RequestDetail,
  type StreamFrame,
  tenths,
  textBytes,
} from '../request.ts';
import { type HarEntry, type SocketMessage, socketMessagesSchema } from './schema.ts';

/** A file that Playwright saved in place of a body, in the same archive or folder. */
export interface Attachment {
  name: string;
  contentType?: string;
}

const NOT_BESIDE: Body = {
  kind: 'missing',
  why: 'It was saved as a file of its own, which was not found with this one. Open the .har.zip.',
};

/** A time in seconds reaches this in the year 5138; one in milliseconds passed it in 1973. */
const LEAST_EPOCH_MS = 1e11;

/** Only what would make the fields ambiguous is escaped: exporters differ on whether values are decoded. */
const escapeField = (text: string): string => text.replace(/[&\r\n]/g, encodeURIComponent);

/** A form may be saved as `params` alone. A file in it stands as its name. */
export function postedBody({ request: { postData } }: HarEntry): Body | undefined {
  const { text, params = [], encoding, mimeType, _file } = postData ?? {};
  if (text) return toBody(text, encoding === 'base64', encoding ? mimeType : undefined);
  if (_file) return NOT_BESIDE;
  const fields = params.map(({ name, value, fileName, contentType }) => {
    const shown = fileName ? `(file ${[fileName, contentType].filter(Boolean).join(', ')})` : value;
    return `${escapeField(name)}=${escapeField(shown)}`;
  });
  return text === undefined && fields.length === 0 ? undefined : { kind: 'text', text: fields.join('&') };
}

export function responseBody({ response }: HarEntry, contentType?: string): Body | undefined {
  const { text, encoding, size, _file } = response?.content ?? {};
  if (_file && !text) return NOT_BESIDE;
  if (text !== undefined) return toBody(text, encoding?.toLowerCase() === 'base64', contentType);
  return size ? { kind: 'missing', why: 'The file was saved without it.' } : undefined;
}

/** Chrome stamps a message in seconds, and Playwright in milliseconds or not at all. */
export function toFrames(messages: SocketMessage[], startedAt: number): StreamFrame[] {
  return messages.map(({ type, time, opcode, data }) => ({
    direction: type === 'send' ? 'sent' : 'received',
    atMs: time === undefined ? undefined : tenths((time < LEAST_EPOCH_MS ? time * 1000 : time) - startedAt),
    type: opcode === 2 ? 'binary' : 'text',
    data,
    sizeBytes: opcode === 2 ? base64Bytes(data) : textBytes(data),
  }));
}

export function attachPosted(request: RequestDetail, { contentType }: Attachment, content: Uint8Array): void {
  const body = bodyOfBytes(content, contentType);
  request.requestBody = body;
  if (body.kind === 'text') request.operation = graphqlOperation(request.url, body.text);
}

function parseLine(line: string): unknown[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}

/** A WebSocket's file holds its messages, one on each line. */
export function attachResponse(
  request: RequestDetail,
  { contentType }: Attachment,
  content: Uint8Array,
): void {
  if (request.resourceType !== 'websocket') {
    request.responseBody = bodyOfBytes(content, contentType);
    return;
  }
  const lines = new TextDecoder().decode(content).split('\n').flatMap(parseLine);
  request.frames = toFrames(socketMessagesSchema.parse(lines) ?? [], request.startedAt);
  request.responseBody = undefined;
}
