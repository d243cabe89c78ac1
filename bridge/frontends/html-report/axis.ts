import { formatValue, type Scale, toPercent } from '../../../shared/report/charts/scale.ts';
import type { Unit } from '../../../shared/report/unit.ts';
import { type Content, html, type Markup } from './markup.ts';
import { urlOnOneLine } from './pictures.tsx';

/** The style of a bar that covers a range of the scale. */
export function spanning(scale: Scale, from: number, length: number): string {
  const start = scale.fraction(from);
  return `left:${toPercent(start)};width:${toPercent(Math.min(1, scale.fraction(from + length)) - Math.max(0, start))}`;
}

/** A label, a track to draw in, and a value. Rows line up with each other and with the axis. */
export function chartRow(label: string, track: Content, value: Content = '', hint = label): Markup {
  return html`<div class="row"><span class="label" title="${hint}">${urlOnOneLine(label)}</span><div class="track">${track}</div><span class="value">${value}</span></div>`;
}

export function ticks(scale: Scale, unit?: Unit): Markup[] {
  return scale.ticks.map(
    (tick) =>
      html`<span class="tick" style="left:${toPercent(scale.fraction(tick))}">${formatValue(tick, unit)}</span>`,
  );
}

export function legend(entries: [label: string, className: string][]): Markup {
  return html`<p class="legend">${entries.map(([label, name]) => html`<span><i class="${name}"></i>${label}</span>`)}</p>`;
}

export function leftOut(count: number, what: string): Content {
  return count > 0 && html`<p class="muted">${count} ${what} not drawn.</p>`;
}

/** The largest of any number of values; `Math.max(...values)` overflows the stack on a long profile. */
export function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
