import type { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  ErrorCode,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ReadResourceRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { clip } from '../../../shared/base/units.ts';
import { MAX_BUDGET } from '../../../shared/report/budget/budget.ts';
import { OUTPUT_TOOL } from '../../pipeline/await-job.ts';
import type { Session } from '../../pipeline/session.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ClientRoots } from './client-roots.ts';

const ROOT = 'pen://outputs';
const RECENT = 10;
const mimeType = 'text/markdown';

const FIXED = [
  { uri: `${ROOT}/list`, name: 'All stored outputs', mimeType },
  { uri: `${ROOT}/recent`, name: `The ${RECENT} newest outputs`, mimeType },
];

const TEMPLATES = [
  { uriTemplate: `${ROOT}/{id}`, name: 'A stored output', mimeType },
  { uriTemplate: `${ROOT}/{id}/range{?start,end,column}`, name: 'Lines of an output', mimeType },
  { uriTemplate: `${ROOT}/{id}/search{?q,context,occurrence}`, name: 'Matches in an output', mimeType },
];

/** An McpError puts its code in its message, where the client would then put it again. */
const invalidParams = (message: string): Error =>
  Object.assign(new Error(message), { code: ErrorCode.InvalidParams });

/** The call of pen_output that a URI stands for. What is not a number stays text, for the tool to refuse. */
function argumentsOf(uri: string): Record<string, unknown> | undefined {
  const [, id, view, query] = /^pen:\/\/outputs\/([\w-]+)(?:\/(range|search))?(?:\?(.*))?$/.exec(uri) ?? [];
  if (!id) return undefined;
  const { q, ...rest } = Object.fromEntries(new URLSearchParams(query));
  const numbers = Object.fromEntries(
    Object.entries(rest).map(([key, text]) => [key, /^-?\d+$/.test(text) ? Number(text) : text]),
  );
  if (view === 'search') return q ? { ...numbers, id, search: q } : undefined;
  if (id === 'recent') return { end: RECENT };
  return { maxOutputLines: MAX_BUDGET.lines, ...numbers, id: id === 'list' ? undefined : id };
}

export function addResources(server: Server, runtime: Runtime, session: Session, roots: ClientRoots): void {
  server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: TEMPLATES }));
  server.setRequestHandler(ListResourcesRequestSchema, async () => {
    const newest = (await runtime.outputs.list()).slice(0, RECENT);
    return {
      resources: [
        ...FIXED,
        ...newest.map(({ id, title }) => ({ uri: `${ROOT}/${id}`, name: id, title, mimeType })),
      ],
    };
  });
  server.setRequestHandler(ReadResourceRequestSchema, async ({ params: { uri } }, { signal, requestId }) => {
    roots.askDuring(requestId);
    const args = argumentsOf(uri);
    if (!args) {
      const known = [
        ...FIXED.map((fixed) => fixed.uri),
        ...TEMPLATES.map((template) => template.uriTemplate),
      ];
      throw invalidParams(`There is no resource ${clip(uri, 200)}. Use one of ${known.join(', ')}.`);
    }
    const { text, isError } = await session.call(OUTPUT_TOOL, args, { signal });
    if (isError) throw invalidParams(text);
    return { contents: [{ uri, mimeType, text }] };
  });
}
