import { fromBase64 } from '../../base/base64.ts';
import { fromWindows1252, toWindows1252 } from '../../base/windows-1252.ts';
import { type Body, base64Bytes } from './request.ts';

const TEXT_TYPE = /^text\/|json|\bxml|javascript|x-www-form-urlencoded|graphql|yaml/i;
const BINARY_TYPE = /^(image|audio|video|font)\/(?!svg)|wasm|pdf|zip|protobuf|grpc/i;

function charsetOf(contentType: string): string | undefined {
  return /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1];
}

/** Undefined if the bytes are not UTF-8. Those of an unfinished body may stop inside a character. */
function strictUtf8(content: Uint8Array, isUnfinished = false): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(content, { stream: isUnfinished });
  } catch {
    return undefined;
  }
}

function decoderFor(label = 'windows-1252'): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(label);
  } catch {
    return new TextDecoder();
  }
}

/** Where HTML, XML or CSS names its own encoding. */
function charsetWithin(content: Uint8Array): string | undefined {
  const head = String.fromCharCode(...content.subarray(0, 1024));
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  return /(?:<meta[^>]+charset\s*=|<\?xml[^>]+encoding\s*=|^@charset)\s*["']?([\w-]+)/i.exec(head)?.[1];
}

function decodeText(content: Uint8Array, contentType: string, isUnfinished: boolean): string {
  const charset = charsetOf(contentType) ?? charsetWithin(content);
  const decoder = decoderFor(charset);
  // Exporters store a body as UTF-8 and keep its old label, and text in another encoding is hardly ever valid
  // UTF-8. The exceptions are the encodings that can do with bytes below 128.
  const isSevenBit =
    /^(utf-16|iso-2022)/.test(decoder.encoding) && content.some((b) => b === 0 || b === 0x1b);
  const utf8 = isSevenBit ? undefined : strictUtf8(content, isUnfinished);
  if (utf8 !== undefined) return utf8;
  return decoder.encoding === 'windows-1252' ? fromWindows1252(content) : decoder.decode(content);
}

/** `contentType` is the whole header, with its charset. */
export function bodyOfBytes(content: Uint8Array, contentType = '', isUnfinished = false): Body {
  if (TEXT_TYPE.test(contentType))
    return { kind: 'text', text: decodeText(content, contentType, isUnfinished) };
  const mayBeText = !BINARY_TYPE.test(contentType) && !content.some((byte) => byte < 9);
  const text = mayBeText ? strictUtf8(content, isUnfinished) : undefined;
  return text === undefined ? { kind: 'binary', sizeBytes: content.length } : { kind: 'text', text };
}

/** Chrome's debugger reads `text/*` without a charset as windows-1252, though `fetch` gives the page UTF-8. */
function undoWindows1252(text: string): string {
  const content = /[\xc2-\xf4]/.test(text) ? toWindows1252(text) : undefined;
  return (content && strictUtf8(content)) ?? text;
}

/** A body as the protocol or a HAR file gives it. Text also comes as base64, when its charset was in doubt. */
export function toBody(content: string, isBase64: boolean | undefined, contentType = ''): Body {
  if (!isBase64) {
    const wasGuessed = /^text\//i.test(contentType) && !charsetOf(contentType);
    return { kind: 'text', text: wasGuessed ? undoWindows1252(content) : content };
  }
  if (BINARY_TYPE.test(contentType) && !TEXT_TYPE.test(contentType))
    return { kind: 'binary', sizeBytes: base64Bytes(content) };
  try {
    return bodyOfBytes(fromBase64(content), contentType);
  } catch {
    // Some exporters mark a body as base64 after decoding it.
    return { kind: 'text', text: content };
  }
}
