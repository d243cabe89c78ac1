import { PenError } from '../../../shared/base/pen-error.ts';
import { clip, plural } from '../../../shared/base/units.ts';
import type { Report, Section } from '../../../shared/report/report.ts';
import type { BridgeContext } from '../../pipeline/context.ts';

/** JavaScript would round an integer this long. */
const LONG_INTEGER = /(^|[:,[])-?\d{16}/;

export async function showJq(
  id: string,
  program: string,
  { outputs, queries, signal }: BridgeContext,
): Promise<Report> {
  const { results, error, shape } = await queries.jq(await outputs.data(id), program, signal);
  if (error)
    throw new PenError(
      `The jq program failed on ${id}.`,
      `${clip(error, 400)}.`,
      `Correct it. The input's shape: ${shape}`,
    );
  const lines = results === '' ? [] : results.split('\n');
  const json = lines.length === 1 ? results : `[${lines.join(',')}]`;
  const section: Section = LONG_INTEGER.test(json)
    ? { type: 'text', language: 'json', text: json }
    : { type: 'json', value: JSON.parse(json) };
  return {
    kind: 'output',
    title: `${id}: jq gave ${plural(lines.length, 'result')}${lines.length > 1 ? ', shown as an array' : ''}`,
    metrics: { results: lines.length },
    summary: shape ? [`The input's shape: ${shape}`] : [],
    sections: lines.length > 0 ? [section] : [],
  };
}
