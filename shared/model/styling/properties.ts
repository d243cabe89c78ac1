/** Those whose change moves or resizes boxes (web.dev/articles/animations-guide). */
const LAYOUT =
  /^(?:(?:min-|max-)?(?:width|height|(?:block|inline)-size)|top|right|bottom|left|(?:margin|padding|inset|flex|grid|font|column)(?:-.*)?|(?:row-)?gap|border(?:-.*)?-(?:width|spacing)|line-height|(?:letter|word)-spacing|text-indent|vertical-align|aspect-ratio|zoom)$/;
const COMPOSITED = /^(?:transform|translate|rotate|scale|opacity)$/;
/** Those that a script is likely to set on a large element, and that all inside it inherit. */
const INHERITED =
  /^(?:--.*|pointer-events|cursor|(?:-webkit-)?user-select|visibility|color(?:-scheme)?|font(?:-.*)?|line-height|letter-spacing|direction|text-align|white-space|zoom)$/;

export const isCustom = (property: string): boolean => property.startsWith('--');
export const needsLayout = (property: string): boolean => LAYOUT.test(property);
export const isComposited = (property: string): boolean => COMPOSITED.test(property);
export const isInherited = (property: string): boolean => INHERITED.test(property);

/** Whether `written` is the property, or a shorthand for it: `border-radius` for `border-top-left-radius`. */
export function covers(written: string, property: string): boolean {
  const [family, ...parts] = written.replace(/^-(?:webkit|moz)-/, '').split('-');
  const longhand = property.split('-');
  if (isCustom(written) || isCustom(property)) return written === property;
  if (written === 'inset') return /^(?:top|right|bottom|left)$/.test(property);
  return family === longhand[0] && parts.every((part) => longhand.includes(part));
}
