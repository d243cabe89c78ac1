/** What windows-1252 has at 0x80 to 0x9F, where Node 20's decoder gives the control characters of ISO-8859-1. */
const UPPER = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function fromWindows1252(content: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(content)
    .replace(/[\x80-\x9f]/g, (control) => UPPER[control.charCodeAt(0) - 0x80]);
}

/** Undefined if the text has a character that the encoding lacks. */
export function toWindows1252(text: string): Uint8Array | undefined {
  const content = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const place = code > 0xff ? UPPER.indexOf(text[at]) : 0;
    if (place < 0) return undefined;
    content[at] = code > 0xff ? 0x80 + place : code;
  }
  return content;
}
