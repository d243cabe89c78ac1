import { type BudgetResult, describeBudget } from '../../../shared/analysis/performance-budget/budget.ts';
import { VERSION } from '../../../shared/base/identity.ts';
import type { Chart, Picture } from '../../../shared/report/charts.ts';
import { formatCell, formatCost, formatNextStep } from '../../../shared/report/format/cell.ts';
import { cutLongUrls } from '../../../shared/report/format/long-urls.ts';
import { formatLocation, shortUrl } from '../../../shared/report/location.ts';
import picturesCss from '../../../shared/report/pictures/pictures.css?raw';
import { isPicture, placeCharts, undrawnEvidence } from '../../../shared/report/pictures/placement.ts';
import type { Finding, Report, Section } from '../../../shared/report/report.ts';
import { leftOut } from './axis.ts';
import { bars } from './bar-chart.ts';
import { type Content, html, type Markup, styleElement } from './markup.ts';
import { metricTiles } from './metric-tiles.ts';
import { findingId, picture, sourceLines, urlOnOneLine } from './pictures.tsx';
import css from './report.css?raw';
import { flame, timeline, waterfall } from './time-charts.ts';

/** The report holds text from a page that nobody vetted, so it may run and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const MAX_ROWS = 1000;

const list = (items: Content[], className = ''): Content =>
  items.length > 0 && html`<ul class="${className}">${items.map((item) => html`<li>${item}</li>`)}</ul>`;

function drawChart(chart: Exclude<Chart, Picture>, pageUrl?: string): Markup {
  switch (chart.type) {
    case 'waterfall':
      return waterfall(chart, pageUrl);
    case 'flame':
      return flame(chart, pageUrl);
    case 'timeline':
      return timeline(chart, pageUrl);
    case 'bars':
      return bars(chart);
  }
}

function findingCard(finding: Finding, index: number, pictures: Picture[], report: Report): Markup {
  const { pageUrl } = report;
  const { severity, title, location, url, element, fix, next } = finding;
  const places = [
    location ? formatLocation(location, pageUrl) : url && shortUrl(url, pageUrl),
    element?.label,
  ].flatMap((place) => (place && (finding.source || !title.includes(place)) ? place : []));
  return html`<article class="card ${severity}" id="${findingId(index)}" tabindex="-1">
    <h3><b class="finding-number">${index + 1}</b> <span class="severity">${severity}</span> ${cutLongUrls(title)} <span class="cost">${formatCost(finding)}</span></h3>
    ${list(undrawnEvidence(finding, pictures).map(cutLongUrls))}${pictures.map((chart) => picture(chart, report))}
    ${places.map((place) => html`<code class="place" title="${place}">${urlOnOneLine(place)}</code>`)}${sourceLines(finding)}
    ${fix && html`<p><b>Fix:</b> ${cutLongUrls(fix)}</p>`}${next && html`<p class="muted">Next: ${formatNextStep(next)}</p>`}
  </article>`;
}

function sectionBody(section: Section, pageUrl?: string): Content {
  switch (section.type) {
    case 'text':
      return html`<pre>${section.text}</pre>`;
    case 'json':
      return html`<pre>${JSON.stringify(section.value, null, 2)}</pre>`;
    case 'list': {
      const items = section.items.slice(0, MAX_ROWS).map(({ text, location, details = [] }) => {
        const place = location && html` <code>${formatLocation(location, pageUrl)}</code>`;
        return html`${text}${place}${details.length > 0 && html`<pre>${details.join('\n')}</pre>`}`;
      });
      return items.length > 0 && [list(items), leftOut(section.items.length - MAX_ROWS, 'more items')];
    }
    case 'table': {
      const { columns, rows } = section;
      const align = columns.map(({ key }) => rows.some((row) => typeof row[key] === 'number') && 'number');
      const head = columns.map(({ label }, index) => html`<th class="${align[index]}">${label}</th>`);
      const body = rows.slice(0, MAX_ROWS).map((row) => {
        const cells = columns.map((column) => formatCell(row[column.key], column, pageUrl));
        return html`<tr>${cells.map((cell, index) => html`<td class="${align[index]}">${cell}</td>`)}</tr>`;
      });
      const table = html`<div class="tall"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
      return rows.length > 0 && [table, leftOut(rows.length - MAX_ROWS, 'more rows')];
    }
  }
}

function budgetCard(budget: BudgetResult, metrics: Report['metrics']): Markup {
  const [heading, ...lines] = describeBudget(budget, metrics);
  return html`<article class="card ${budget.status === 'met' ? 'met' : 'critical'}"><h3>${heading}</h3>${list(lines, 'plain')}</article>`;
}

/** One file that needs no script and no network. The report must be masked already. */
export function renderHtmlReport(
  report: Report,
  extras: { budget?: BudgetResult; date?: Date } = {},
): string {
  const { title, verdict, pageUrl, metrics, summary = [], warnings = [], notes = [] } = report;
  const { findings = [], sections = [], images = [], next = [] } = report;
  // Its chart and table have every number, five for each metric.
  const isExperiment = report.kind === 'experiment';
  const titled = (heading: string | undefined, body: Content): Content =>
    body && html`<section>${heading && html`<h2>${heading}</h2>`}${body}</section>`;
  const { above, inCard, below } = placeCharts(report.charts);
  const draw = (chart: Chart): Content =>
    isPicture(chart)
      ? titled(undefined, picture(chart, report))
      : titled(
          chart.title,
          html`<figure class="chart" data-chart="${chart.type}">${drawChart(chart, pageUrl)}</figure>`,
        );
  const cards = findings.map((finding, index) => findingCard(finding, index, inCard(index), report));
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>${styleElement(css + picturesCss)}</head><body><main>
<h1>${cutLongUrls(title)}</h1>
<p class="muted">${pageUrl && !title.includes(pageUrl) && `${cutLongUrls(pageUrl)} · `}${(extras.date ?? new Date()).toUTCString()} · PEN ${VERSION}</p>
${verdict && html`<p class="verdict">Verdict: ${cutLongUrls(verdict)}</p>`}
${list(summary.map(cutLongUrls))}${list(
  warnings.map((warning) => `⚠ ${warning}`),
  'plain warnings',
)}${list(notes, 'plain muted')}
${!isExperiment && metricTiles(metrics)}
${extras.budget && budgetCard(extras.budget, metrics)}
${above.map(draw)}
${titled('Findings', cards.length > 0 && cards)}
${below.map(draw)}
${images.map(({ mimeType, base64 }) => html`<img alt="Screenshot of the page" src="data:${mimeType};base64,${base64}">`)}
${sections.map((section) => titled(section.title, sectionBody(section, pageUrl)))}
${titled('Next', list(next.map(formatNextStep)))}
</main></body></html>
`.source;
}
