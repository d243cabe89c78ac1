import { z } from 'zod';

/** Exporters differ in what they leave out, null or mistype, so only an entry's URL and start are required. */
const lenient = <Type extends z.ZodType>(type: Type) => type.optional().catch(undefined);

const text = lenient(z.string());
const numeric = z.union([
  z.number(),
  z
    .string()
    .regex(/^\d+(\.\d+)?$/)
    .transform(Number),
]);
/** HAR writes -1 for "not known". */
const amount = lenient(numeric.pipe(z.number().nonnegative()));
const date = z.string().transform(Date.parse).pipe(z.number());
const fieldValue = z.union([z.string(), z.number(), z.boolean()]).transform(String).catch('');
const headers = z.array(z.object({ name: z.string().catch(''), value: fieldValue })).catch([]);

const callFrame = z.object({ url: text, functionName: text, lineNumber: amount, columnNumber: amount });

const socketMessage = z.object({ type: z.string(), time: amount, opcode: amount, data: z.string() });
export const socketMessagesSchema = lenient(z.array(socketMessage));

export const entrySchema = z.object({
  pageref: text,
  startedDateTime: date,
  time: amount,
  request: z.object({
    method: text,
    url: z.string(),
    headers,
    postData: lenient(
      z.object({
        text,
        encoding: text,
        mimeType: text,
        _file: text,
        params: lenient(
          z.array(z.object({ name: fieldValue, value: fieldValue, fileName: text, contentType: text })),
        ),
      }),
    ),
  }),
  response: lenient(
    z.object({
      status: lenient(numeric),
      statusText: text,
      httpVersion: text,
      headers,
      content: lenient(z.object({ size: amount, mimeType: text, text, encoding: text, _file: text })),
      redirectURL: text,
      headersSize: amount,
      bodySize: amount,
      _transferSize: amount,
      _error: text,
      _failureText: text,
      _fetchedViaServiceWorker: lenient(z.boolean()),
    }),
  ),
  timings: lenient(
    z.object({
      blocked: amount,
      dns: amount,
      connect: amount,
      ssl: amount,
      send: amount,
      wait: amount,
      receive: amount,
    }),
  ),
  serverIPAddress: text,
  // Chrome
  _resourceType: text,
  _priority: text,
  _fromCache: text,
  _initiator: lenient(
    callFrame.extend({ type: z.string(), stack: lenient(z.object({ callFrames: z.array(callFrame) })) }),
  ),
  _webSocketMessages: socketMessagesSchema,
  // PEN, for a cross-origin request known only from Resource Timing
  _statusUnknown: lenient(z.boolean()),
  // Playwright, which also writes `_file` and `_failureText` above
  _wasAborted: lenient(z.boolean()),
  // Safari
  _fetchType: text,
  // WebPageTest
  _bytesIn: amount,
  _objectSizeUncompressed: amount,
  _protocol: text,
  _renderBlocking: text,
});

const pageSchema = z.object({
  id: text,
  title: text,
  pageTimings: lenient(z.object({ onContentLoad: amount, onLoad: amount })),
});

export const harSchema = z.object({
  log: z.object({
    creator: lenient(z.object({ name: text, version: text })),
    pages: z.array(pageSchema).catch([]),
    entries: z.array(z.unknown()),
  }),
});

export type SocketMessage = z.output<typeof socketMessage>;
export type HarEntry = z.output<typeof entrySchema>;
