import type { Chart } from './charts.ts';
import type { ElementRef } from './element.ts';
import type { CodeLocation } from './location.ts';
import type { Unit } from './unit.ts';

/**
 * What every tool returns: plain data, whole and unescaped. Masking, escaping and budgets are applied
 * afterwards, so a tool includes every row and puts the most useful first.
 */
export interface Report {
  /** `trace`, `cpuprofile`, `heapsnapshot`, `har`, `console`… */
  kind: string;
  title: string;
  /** Shown first, as `Verdict: …`. */
  verdict?: string;
  /** The page it is about. Locations on that origin are shown as paths. */
  pageUrl?: string;
  /** The saved capture behind it, for follow-up calls. */
  captureId?: string;
  /** Numbers in base units (`lcpMs`, `totalBytes`). What was not measured has no key. */
  metrics: Record<string, number>;
  /** Short lines that answer the question. */
  summary?: string[];
  /** What distorts the numbers or is missing from them. Shown with ⚠. */
  warnings?: string[];
  /** Conditions worth knowing that are no cause for alarm. */
  notes?: string[];
  /** Costliest first. */
  findings?: Finding[];
  sections?: Section[];
  next?: NextStep[];
  images?: ReportImage[];
  /** Drawn by the panel and the HTML report; built only when `settings.charts` asks. */
  charts?: Chart[];
}

export type Severity = 'critical' | 'warning' | 'info';

/**
 * How sure a cause is. `traced`: the browser's records link it to the wait. `likely`: only its timing does.
 * `confirmed`: changing it in a further load changed the result.
 */
export type Basis = 'traced' | 'likely' | 'confirmed';

export interface Finding {
  /** The rule that found it, such as `render-blocking`. */
  rule: string;
  /** In a trace's report, where `rule` is the insight's name: the rule of the diagnosis that found it. */
  cause?: string;
  severity: Severity;
  /** Set on the findings of a diagnosis. */
  basis?: Basis;
  /** What is wrong. */
  title: string;
  costMs?: number;
  costBytes?: number;
  evidence?: string[];
  location?: CodeLocation;
  /** The lines around `location`. Read only when `settings.charts` asks, and not part of the text. */
  source?: SourceExcerpt;
  /** The resource at fault. */
  url?: string;
  /** The requests that a diagnosis blames, which `verify` can hold back. Not shown. */
  requests?: string[];
  /** The segments of the critical path that it accounts for, by index. Not shown. */
  pathSegments?: number[];
  element?: ElementRef;
  fix?: string;
  next?: NextStep;
}

export interface SourceExcerpt {
  firstLine: number;
  lines: string[];
}

/** Advice, a ready call, or both. */
export interface NextStep {
  text?: string;
  tool?: string;
  args?: Record<string, unknown>;
}

export type Section = TableSection | ListSection | TextSection | JsonSection;

export interface Column {
  key: string;
  label: string;
  unit?: Unit;
  /** Show `+` before gains. */
  signed?: boolean;
  /** Longer text is shortened in the reply and kept whole in the stored output. */
  maxChars?: number;
}

export type Cell = string | number | boolean | CodeLocation | ElementRef | undefined;

/** Keys that no column names are not shown, but stay in the JSON. */
export type Row = Record<string, Cell>;

interface Ranked {
  /** One number for each row; the lowest are dropped first. Without it, rows are dropped from the end. */
  ranks?: number[];
  /** Show at most this many even when more would fit (`topN`, `limit`). The rest are counted and stored. */
  limit?: number;
}

export interface TableSection extends Ranked {
  type: 'table';
  title?: string;
  columns: Column[];
  rows: Row[];
}

export interface ListItem {
  text: string;
  /** Indented lines that stay or go with the item, such as a stack. */
  details?: string[];
  location?: CodeLocation;
}

export interface ListSection extends Ranked {
  type: 'list';
  title?: string;
  items: ListItem[];
}

/** Free text from the page, shown fenced. */
export interface TextSection {
  type: 'text';
  title?: string;
  text: string;
  language?: string;
  /** Which part survives a cut. Without it: the tail if that holds an error, a stack or a summary. */
  keep?: 'head' | 'tail' | 'head_tail';
}

/** A JSON value, which stays valid JSON when cut and can be queried with jq. */
export interface JsonSection {
  type: 'json';
  title?: string;
  value: unknown;
}

export interface ReportImage {
  mimeType: string;
  base64: string;
}
