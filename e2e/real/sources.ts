import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { App, Place, Project } from './case.ts';

const folderOf = ({ name }: Project): string => fileURLToPath(new URL(`apps/${name}`, import.meta.url));

function offsetOf(text: string, { file, snippet }: Place): number {
  const count = text.split(snippet).length - 1;
  if (count !== 1)
    throw new Error(`${file} should hold ${JSON.stringify(snippet)} once, not ${count} times.`);
  return text.indexOf(snippet);
}

/** An app's files by path. Those of a fixed app have the fix of every fault in the project. */
export function sourcesOf({ project, isFixed }: App): Map<string, string> {
  const folder = folderOf(project);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  const files = new Map(
    paths.toSorted().map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path), 'utf8')]),
  );
  const edits = isFixed ? project.cases.flatMap(({ fault }) => fault?.fix ?? []) : [];
  // Cases can share a fix.
  for (const [file, from, to] of new Map(edits.map((edit) => [edit.join('\0'), edit])).values()) {
    const text = files.get(file) ?? '';
    const offset = offsetOf(text, { file, snippet: from });
    files.set(file, text.slice(0, offset) + to + text.slice(offset + from.length));
  }
  return files;
}

/** The first and last line of a place: it runs on while lines are indented deeper, or close what it opened. */
export function linesOf(project: Project, place: Place): [first: number, last: number] {
  const text = readFileSync(join(folderOf(project), place.file), 'utf8');
  const lines = text.split('\n');
  const first = text.slice(0, offsetOf(text, place)).split('\n').length;
  const depth = lines[first - 1].search(/\S/);
  let last = first;
  for (const [index, line] of lines.slice(first).entries()) {
    const indent = line.search(/\S/);
    if (indent === -1) continue;
    if (indent < depth || (indent === depth && !/^\s*([)\]}>]|<\/|\/>)/.test(line))) break;
    last = first + index + 1;
  }
  return [first, last];
}
