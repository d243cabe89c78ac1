import { bytes, duration, plural } from '../../base/units.ts';
import {
  type Body,
  blocksRendering,
  type HeaderList,
  type RequestDetail,
  statusLabel,
} from '../../model/network/request.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Report, Section } from '../../report/report.ts';

const FRAMES_SHOWN = 30;
const STACK_FRAMES_SHOWN = 6;

/** Headers that the browser writes the same way on every request. More than a few are left to the stored output. */
const ROUTINE_HEADER =
  /^(:|sec-(ch|fetch)-|accept-language|user-agent|connection|keep-alive|host|upgrade-insecure)/i;
const ROUTINE_SHOWN = 4;

export function describePhases({ phases = {} }: Pick<RequestDetail, 'phases'>): string {
  return Object.entries(phases)
    .map(([phase, ms]) => `${phase} ${duration(ms)}`)
    .join(', ');
}

function facts(request: RequestDetail): string[] {
  const { transferBytes, contentBytes, encoding, durationMs } = request;
  const line = (label: string, parts: unknown[]): string[] => {
    const known = parts.filter(Boolean);
    return known.length > 0 ? [`${label}: ${known.join(', ')}`] : [];
  };
  return [
    `${request.method} ${request.url}`.trim(),
    ...line('GraphQL', [request.operation]),
    ...line('Status', [
      statusLabel(request),
      request.error && request.status && request.status < 400 && `the server answered ${request.status}`,
      request.redirectUrl && `redirects to ${request.redirectUrl}`,
      request.protocol,
      request.remoteAddress,
      request.cache && `cache: ${request.cache}`,
    ]),
    ...line('Type', [
      request.resourceType,
      request.mimeType,
      request.priority && `priority ${request.priority}`,
      blocksRendering(request) && 'render-blocking',
      request.context && `from ${request.context === 'iframe' ? 'an iframe' : 'a worker'}`,
    ]),
    ...line('Size', [
      transferBytes !== undefined && `${bytes(transferBytes)} transferred`,
      contentBytes !== undefined && `${bytes(contentBytes)} of content`,
      encoding !== 'identity' && encoding,
    ]),
    ...line(durationMs === undefined ? 'So far' : `Took ${duration(durationMs)}`, [
      describePhases(request) || (durationMs !== undefined && 'phases not known'),
    ]),
  ];
}

function headerSection(title: string, headers: HeaderList): Section[] {
  if (headers.length === 0) return [];
  const items = headers.map(([name, value]) => ({ text: `${name}: ${value}` }));
  const ranks = headers.map(([name]) => (ROUTINE_HEADER.test(name) ? 0 : 1));
  const telling = ranks.filter(Boolean).length;
  const limit = headers.length - telling > ROUTINE_SHOWN ? Math.max(1, telling) : undefined;
  return [{ type: 'list', title, items, ranks, limit }];
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** JSON.parse would round a 64-bit ID, so such a number becomes a string of its digits. */
function parseExactly(text: string): { value: unknown; quoted: boolean } | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const quote = (token: string): string =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  try {
    const value: unknown = JSON.parse(text);
    const exact = /[:,[]\s*-?\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, quote) : text;
    return exact === text ? { value, quoted: false } : { value: JSON.parse(exact), quoted: true };
  } catch {
    return undefined;
  }
}

function bodySection(title: string, body: Body | undefined, parse = true): Section[] {
  if (body?.kind !== 'text' || body.text === '') return [];
  const json = parse ? parseExactly(body.text) : undefined;
  if (!json) return [{ type: 'text', title, text: body.text, keep: 'head' }];
  return [
    {
      type: 'json',
      title: json.quoted ? `${title} (64-bit integers shown as strings)` : title,
      value: json.value,
    },
  ];
}

function bodyNote(title: string, body: Body | undefined): string[] {
  if (body?.kind === 'binary') return [`${title}: ${bytes(body.sizeBytes)} of binary data, not shown.`];
  if (body?.kind === 'text' && body.isUnfinished)
    return [`${title}: still arriving; this is what has come so far.`];
  return body?.kind === 'missing' ? [`${title} not available. ${body.why}`] : [];
}

function frameSection({ frames = [], droppedFrames = 0 }: RequestDetail): Section[] {
  if (frames.length === 0) return [];
  const dropped = droppedFrames > 0 ? `, after ${plural(droppedFrames, 'older one')} no longer held` : '';
  return [
    {
      type: 'table',
      title: `${plural(frames.length, 'frame')}${dropped}`,
      columns: [
        { key: 'atMs', label: 'At', unit: 'ms' },
        { key: 'direction', label: 'Direction' },
        { key: 'type', label: 'Type' },
        { key: 'sizeBytes', label: 'Size', unit: 'bytes' },
        { key: 'data', label: 'Data', maxChars: 160 },
      ],
      rows: frames.map((frame) => ({ ...frame })),
      ranks: frames.map((_, index) => index),
      limit: FRAMES_SHOWN,
    },
  ];
}

function initiatorSection(type: string | undefined, stack: CodeLocation[]): Section[] {
  const own = stack.filter((location) => !location.ignored);
  const items = (own.length > 0 ? own : stack).map((location) => ({
    text: location.functionName ?? (type === 'script' ? '(anonymous)' : 'named in'),
    location,
  }));
  return items.length > 0
    ? [{ type: 'list', title: `Initiator (${type})`, items, limit: STACK_FRAMES_SHOWN }]
    : [];
}

/** `stack` is the initiator's, mapped to original sources. */
export function describeRequest(request: RequestDetail, stack: CodeLocation[]): Report {
  const { status, durationMs, transferBytes, contentBytes } = request;
  const measured = Object.entries({
    status,
    durationMs,
    transferBytes,
    contentBytes,
    waitMs: request.phases?.wait,
  });
  const response = bodySection('Response body', request.responseBody);
  // A report's only JSON section is what jq reads as `.`, and that should be the response.
  const sent = bodySection('Request body', request.requestBody, response[0]?.type !== 'json');
  return {
    kind: 'request',
    title: `Request ${request.id}`,
    metrics: Object.fromEntries(
      measured.filter((entry): entry is [string, number] => entry[1] !== undefined),
    ),
    summary: facts(request),
    notes: [
      ...bodyNote('Request body', request.requestBody),
      ...bodyNote('Response body', request.responseBody),
      ...(request.beforeAttach
        ? ['Made before PEN attached, so known only from Resource Timing. Reload for its headers and body.']
        : []),
    ],
    sections: [
      ...initiatorSection(request.initiator?.type, stack),
      ...headerSection('Request headers', request.requestHeaders),
      ...headerSection('Response headers', request.responseHeaders),
      ...sent,
      ...response,
      ...frameSection(request),
    ],
  };
}
