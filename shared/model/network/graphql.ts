import { clip } from '../../base/units.ts';

const MAX_LABEL_CHARS = 80;
const MAX_BODY_CHARS = 1_000_000;

const STRING_OR_COMMENT = /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"?|#.*/g;
const DEFINITION = /^(?:(query|mutation|subscription|fragment)\b\s*(\w*)[^{]*)?$/;
const FIRST_FIELD = /^\s*(?:\w+\s*:\s*(?=[A-Za-z_]\w*\s*[({]))?([A-Za-z_]\w*)\s*[\s,({}@]/;

interface Operation {
  type: string;
  name: string;
  firstField?: string;
}

/** The operations of a document. None if the text is something else, such as the words of a search. */
function operationsIn(document: string): Operation[] {
  const text = document.replace(STRING_OR_COMMENT, '""');
  const operations: Operation[] = [];
  let depth = 0;
  let from = 0;
  for (const { 0: bracket, index } of text.matchAll(/[{}()]/g)) {
    if (depth === 0 && bracket === '{') {
      const definition = DEFINITION.exec(
        text
          .slice(from, index)
          .replaceAll('""', '')
          .replace(/\([\s\S]*/, '')
          .trim(),
      );
      if (!definition) return [];
      const [, type = 'query', name = ''] = definition;
      const firstField = FIRST_FIELD.exec(text.slice(index + 1, index + 300).replaceAll('""', ' '))?.[1];
      if (type !== 'fragment' && (name || firstField)) operations.push({ type, name, firstField });
    }
    depth += bracket === '{' || bracket === '(' ? 1 : -1;
    if (depth === 0 && bracket === '}') from = index + 1;
  }
  return operations;
}

function labelOf(call: unknown): string | undefined {
  const { query, operationName, variables, extensions, documentId } = Object(call);
  const asked = typeof operationName === 'string' && /^\w+$/.test(operationName) ? operationName : undefined;
  if (typeof query !== 'string') {
    // A persisted query is sent by its hash.
    const isPersisted = Boolean(extensions || variables || documentId);
    return isPersisted ? asked : undefined;
  }
  const operations = operationsIn(query);
  const operation = operations.find(({ name }) => name === asked) ?? operations.at(0);
  return operation && `${operation.type} ${operation.name || `{${operation.firstField}}`}`;
}

const parametersOf = (text: string): object => Object.fromEntries(new URLSearchParams(text));

function callsIn(body: string): unknown[] {
  try {
    return [JSON.parse(body)].flat();
  } catch {
    return [/^\w+=/.test(body) ? parametersOf(body) : { query: body }];
  }
}

/** `query Cart`, `mutation {addItem}` for one without a name, or a list for a batch. Undefined if not GraphQL. */
export function graphqlOperation(url: string, body = ''): string | undefined {
  const mayBeInBody =
    body.length <= MAX_BODY_CHARS && /query|mutation|subscription|operationName|^\s*\{\s*\w/.test(body);
  const inBody = (mayBeInBody ? callsIn(body) : []).flatMap((call) => labelOf(call) ?? []);
  if (inBody.length > 0) return clip(inBody.join(' + '), MAX_LABEL_CHARS);
  const search = /[?&](query|operationName)=/.test(url) ? /\?([^#]*)/.exec(url)?.[1] : undefined;
  const inUrl = search && labelOf(parametersOf(search));
  return inUrl ? clip(inUrl, MAX_LABEL_CHARS) : undefined;
}
