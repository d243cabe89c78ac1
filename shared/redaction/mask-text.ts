export const MASK = '[masked]';

const SECRET_PARAMETER = /([?&][\w-]{0,40}(?:token|secret|password|api_?key)=)[^&#\s]+/gi;

/** Hides the credentials in any text. */
export function maskText(text: string): string {
  return text.replace(SECRET_PARAMETER, `$1${MASK}`);
}
