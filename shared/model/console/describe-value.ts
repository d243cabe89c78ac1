import type { Protocol } from 'devtools-protocol';

type RemoteObject = Protocol.Runtime.RemoteObject;
type Preview = Protocol.Runtime.ObjectPreview;

function describeProperty({ type, value, valuePreview }: Protocol.Runtime.PropertyPreview): string {
  if (valuePreview) return describePreview(valuePreview);
  if (type === 'string') return JSON.stringify(value);
  return type === 'function' ? 'ƒ' : (value ?? type);
}

function describePreview({
  type,
  subtype,
  description = '',
  properties,
  entries,
  overflow,
}: Preview): string {
  if (type === 'string') return JSON.stringify(description);
  if (type !== 'object' || ['null', 'date', 'regexp', 'error', 'node'].includes(subtype ?? ''))
    return description;
  const isList = subtype === 'array' || subtype === 'typedarray';
  const parts = entries
    ? entries.map(({ key, value }) => (key ? `${describePreview(key)} => ` : '') + describePreview(value))
    : properties.map(
        (property) =>
          (isList && /^\d+$/.test(property.name) ? '' : `${property.name}: `) + describeProperty(property),
      );
  const inside = [...parts, ...(overflow ? ['…'] : [])].join(', ');
  if (isList) return `${overflow || subtype === 'typedarray' ? `${description} ` : ''}[${inside}]`;
  return `${description === 'Object' ? '' : `${description} `}{${inside}}`;
}

/** A value as the console shows it, one level deep. */
export function describeValue(object: RemoteObject): string {
  if (object.type === 'string') return object.value;
  if (object.preview && object.subtype !== 'error') return describePreview(object.preview);
  return object.description ?? object.unserializableValue ?? String(object.value);
}

/** The text of a console call, with `%s`-style placeholders filled and `%c` styles dropped. */
export function formatArguments([first, ...rest]: RemoteObject[]): string {
  if (!first) return '';
  const fill = (placeholder: string): string => {
    if (placeholder === '%%') return '%';
    const argument = rest.shift();
    if (!argument) return placeholder;
    return placeholder === '%c' ? '' : describeValue(argument);
  };
  const head =
    first.type === 'string' && rest.length > 0
      ? first.value.replace(/%[sdifoOc%]/g, fill)
      : describeValue(first);
  return [head, ...rest.map(describeValue)].join(' ');
}
