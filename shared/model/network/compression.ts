import type { NetworkRequest } from './request.ts';

const TEXT_MIME = /^text\/(?!event-stream)|json|xml|javascript|wasm|\/(x-font-)?(ttf|otf)/;
const WORTH_COMPRESSING_BYTES = 10_000;

/** What gzip typically takes off text. An estimate: the bodies are not compressed to check. */
export const TYPICAL_SAVING = 0.7;

export function isUncompressedText(request: NetworkRequest): boolean {
  return (
    request.encoding === 'identity' &&
    !request.cache &&
    TEXT_MIME.test(request.mimeType ?? '') &&
    (request.transferBytes ?? 0) >= WORTH_COMPRESSING_BYTES
  );
}
