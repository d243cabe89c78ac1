import { duration } from '../../base/units.ts';
import type { FunctionCost } from '../../model/cpu/attribution.ts';
import { packageOf } from '../../model/owners/code-owner.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import type { TableSection } from '../../report/report.ts';

export function nameOf({ functionName, line, column }: CodeLocation): string {
  return functionName ?? (line === undefined || (line === 1 && column === 1) ? '(top level)' : '(anonymous)');
}

/** `rankProducts (src/ranking.ts:4)`. */
export function describeFunction(location: CodeLocation, pageUrl?: string): string {
  return location.url ? `${nameOf(location)} (${formatLocation(location, pageUrl)})` : nameOf(location);
}

/** `rankProducts (src/ranking.ts:4) 120ms, sort (src/sort.ts:9) 30ms`. */
export function listCosts(functions: FunctionCost[], pageUrl?: string, most = 3): string {
  const [first] = functions;
  return functions
    .filter(({ selfMs }) => selfMs >= first.selfMs / 10)
    .slice(0, most)
    .map(({ location, selfMs }) => `${describeFunction(location, pageUrl)} ${duration(selfMs)}`)
    .join(', ');
}

/** `sortBy (lodash-es)`, or the package alone for a function without a name. */
export function describeCallee(location: CodeLocation): string {
  const library = packageOf(location.url);
  if (!library) return nameOf(location);
  return location.functionName ? `${location.functionName} (${library})` : library;
}

export function functionTable(title: string, functions: FunctionCost[], limit: number): TableSection {
  const scriptMs = functions.reduce((sum, { selfMs }) => sum + selfMs, 0);
  // A row has to be worth its tokens: a few stray samples are not, unless there is nothing else.
  const rows = functions.filter(({ totalMs }) => totalMs >= Math.min(1, scriptMs / 100));
  const anyVia = rows.slice(0, limit).some(({ via }) => via);
  return {
    type: 'table',
    title,
    columns: [
      { key: 'name', label: 'Function', maxChars: 60 },
      { key: 'selfMs', label: 'Self', unit: 'ms' },
      { key: 'share', label: 'Share', unit: 'percent' },
      { key: 'totalMs', label: 'Total', unit: 'ms' },
      { key: 'location', label: 'Where', unit: 'location' },
      ...(anyVia ? [{ key: 'via', label: 'Much of it in', maxChars: 40 }] : []),
    ],
    rows: rows.map(({ location, selfMs, totalMs, via }) => ({
      name: nameOf(location),
      selfMs,
      share: scriptMs > 0 ? selfMs / scriptMs : undefined,
      totalMs,
      location: location.url ? location : undefined,
      via: via && describeCallee(via),
    })),
    limit,
  };
}
