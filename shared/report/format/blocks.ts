import { clip } from '../../base/units.ts';
import type { Keep } from '../budget/cut-text.ts';
import type { Block } from '../budget/excerpt.ts';
import { shorten } from '../budget/shorten.ts';
import { formatLocation, shortUrl } from '../location.ts';
import type { Column, Finding, ListItem, Report, Section, TableSection } from '../report.ts';
import { formatCell, formatCost, formatNextStep } from './cell.ts';
import { inline, lineStart, tableCell } from './escape.ts';
import { jsonBlock, textBlock } from './fenced-block.ts';
import { rankedBlock } from './ranked-block.ts';

const MAX_HEADING_CHARS = 200;
const URL_CELL_CHARS = 160;

/** Findings and next steps are the answer. Sections are the evidence. */
const ANSWER_WEIGHT = 3;

const heading = (title?: string): string[] =>
  title ? ['', `## ${inline(clip(title, MAX_HEADING_CHARS))}`] : [''];
const bullet = (text: string): string => `- ${lineStart(text)}`;
const tableRow = (cells: string[]): string => `| ${cells.join(' | ')} |`;

/** The title and the lines under it. The verdict is the last to go. */
export function headBlock(report: Report): Block {
  const { title, verdict, summary = [], warnings = [], notes = [], captureId } = report;
  const unnamed = captureId && ![title, ...summary, ...notes].some((line) => line.includes(captureId));
  const groups: [rank: number, lines: string[]][] = [
    [4, [`# ${inline(title)}`]],
    [5, verdict ? [`Verdict: ${inline(verdict)}`] : []],
    [2, summary.map(bullet)],
    [3, unnamed ? [bullet(`ID: ${captureId}`)] : []],
    [3, warnings.map((warning) => `⚠ ${inline(warning)}`)],
    [1, notes.map((note) => `Note: ${inline(note)}`)],
  ];
  return rankedBlock({
    header: [],
    entries: groups.flatMap(([, lines]) => lines.map((line) => [line])),
    ranks: groups.flatMap(([rank, lines]) => lines.map(() => rank)),
  });
}

function findingLines(finding: Finding, index: number, pageUrl?: string): string[] {
  const { severity, title, location, url, element, evidence = [], fix, next } = finding;
  const cost = formatCost(finding);
  const places = [
    location && formatLocation(location, pageUrl),
    url && shortUrl(url, pageUrl),
    element?.label,
  ];
  const unsaid = places.filter(
    (place, i) => place && !title.includes(place) && !places[i - 1]?.startsWith(place),
  );
  const first = [
    `${index + 1}. [${severity}] ${title}`,
    cost && !title.includes(cost) ? ` (${cost})` : '',
    unsaid.length > 0 ? ` at ${unsaid.join(', ')}` : '',
  ];
  const details = [
    ...evidence,
    ...(fix ? [`Fix: ${fix}`] : []),
    ...(next ? [`Next: ${formatNextStep(next)}`] : []),
  ];
  return [inline(first.join('')), ...details.map((detail) => `   ${lineStart(detail)}`)];
}

function itemLines({ text, details, location }: ListItem, pageUrl?: string, maxChars = Infinity): string[] {
  const place = location ? ` (${inline(shorten(formatLocation(location, pageUrl), maxChars))})` : '';
  const lines = [bullet(shorten(text, maxChars)) + place];
  for (const detail of details ?? []) lines.push(`  ${lineStart(shorten(detail, maxChars))}`);
  return lines;
}

function tableBlock({ title, columns, rows, ranks, limit }: TableSection, pageUrl?: string): Block {
  const cells = rows.map((row) => columns.map((column) => formatCell(row[column.key], column, pageUrl)));
  const usualChars = ({ maxChars, unit }: Column): number =>
    maxChars ?? (unit === 'url' || unit === 'location' ? URL_CELL_CHARS : Infinity);
  const briefCell = (text: string, column: Column, maxChars: number): string =>
    tableCell(clip(text, Math.min(usualChars(column), maxChars)));
  return rankedBlock({
    header: [
      ...heading(title),
      tableRow(columns.map((column) => tableCell(column.label))),
      `|${'---|'.repeat(columns.length)}`,
    ],
    entries: cells.map((row) => [tableRow(row.map(tableCell))]),
    brief: (index, maxChars) => [
      tableRow(cells[index].map((text, i) => briefCell(text, columns[i], maxChars))),
    ],
    ranks,
    limit,
    noun: 'rows',
  });
}

/** A table or a list with nothing in it is left out. */
function sectionBlocks(section: Section, pageUrl?: string, keep?: Keep): Block[] {
  const header = heading(section.title);
  switch (section.type) {
    case 'text':
      return [textBlock(header, section, keep)];
    case 'json':
      return [jsonBlock(header, section)];
    case 'table':
      return section.rows.length > 0 ? [tableBlock(section, pageUrl)] : [];
    case 'list': {
      const { items, ranks, limit } = section;
      const entries = items.map((item) => itemLines(item, pageUrl));
      const brief = (index: number, maxChars: number): string[] =>
        maxChars === Infinity ? entries[index] : itemLines(items[index], pageUrl, maxChars);
      return items.length > 0 ? [rankedBlock({ header, entries, brief, ranks, limit, noun: 'items' })] : [];
    }
  }
}

/** Everything under the head, in reading order. */
export function bodyBlocks(report: Report, keep?: Keep): Block[] {
  const { findings = [], sections = [], next = [], pageUrl } = report;
  const answer = (title: string, noun: string, entries: string[][]): Block[] =>
    entries.length > 0 ? [rankedBlock({ header: heading(title), entries, noun, weight: ANSWER_WEIGHT })] : [];
  const findingEntries = findings.map((finding, index) => findingLines(finding, index, pageUrl));
  const stepEntries = next.map((step) => [bullet(formatNextStep(step))]);
  return [
    ...answer('Findings', 'findings', findingEntries),
    ...sections.flatMap((section) => sectionBlocks(section, pageUrl, keep)),
    ...answer('Next', 'steps', stepEntries),
  ];
}
