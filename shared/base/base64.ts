/** A call takes only so many arguments. */
const BYTES_PER_CALL = 32_768;

export function toBase64(content: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < content.length; at += BYTES_PER_CALL)
    pieces.push(String.fromCharCode(...content.subarray(at, at + BYTES_PER_CALL)));
  return btoa(pieces.join(''));
}

/** Throws if the text is not base64. */
export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const content = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) content[at] = binary.charCodeAt(at);
  return content;
}
