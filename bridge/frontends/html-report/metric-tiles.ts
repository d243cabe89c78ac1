import { unitOf } from '../../../shared/analysis/performance-budget/budget.ts';
import { rate, THRESHOLDS, type VitalKey } from '../../../shared/model/audits/vitals.ts';
import { formatCell } from '../../../shared/report/format/cell.ts';
import { type Content, html } from './markup.ts';

const ACRONYMS = /\b(lcp|fcp|cls|inp|ttfb|tbt|dom|js|css|cpu|gc)\b/g;
const TONES = { good: 'met', 'needs improvement': 'warning', poor: 'critical' };

const isVital = (key: string): key is VitalKey => Object.hasOwn(THRESHOLDS, key);

/** `lcpMs` is LCP, and `transferBytes` is Transfer size. */
function labelOf(key: string): string {
  const words = key
    .replace(/Ms$/, '')
    .replace(/Bytes$/, 'Size')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A tile's tooltip has the name that a budget uses. */
export function metricTiles(metrics: Record<string, number>): Content {
  const tiles = Object.entries(metrics).map(([key, value]) => {
    const rating = isVital(key) && rate(key, value);
    return html`<div class="${rating && TONES[rating]}" title="${key}${rating && `: ${rating}`}"><dt>${labelOf(key)}</dt><dd>${formatCell(value, { unit: unitOf(key.replace(/Per[A-Z]\w+$/, '')) })}</dd></div>`;
  });
  return tiles.length > 0 && html`<dl>${tiles}</dl>`;
}
