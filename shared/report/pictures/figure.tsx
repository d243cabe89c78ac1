import type { ComponentChildren } from 'preact';
import type { Picture } from '../charts.ts';

interface FigureProps {
  chart: Picture;
  /** Follows the title. */
  note?: string;
  children: ComponentChildren;
}

export function Figure({ chart, note, children }: FigureProps) {
  return (
    <figure class="picture" data-chart={chart.type} aria-label={chart.title}>
      <figcaption>
        <strong>{chart.title}</strong> {note && <span class="picture-note">{note}</span>}
      </figcaption>
      {children}
    </figure>
  );
}

/** The picture's numbers, for whoever cannot see it or cannot point at it. */
export function AsTable({ columns, rows }: { columns: string[]; rows: ComponentChildren[][] }) {
  return (
    <details class="picture-table">
      <summary>As a table</summary>
      <table>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, index) => (
                <td key={index}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}

/** `fill` names a colour in pictures.css. */
export function Legend({ entries }: { entries: { fill: string; label: string }[] }) {
  return (
    <ul class="picture-legend">
      {entries.map(({ fill, label }, index) => (
        <li key={index}>
          <i data-fill={fill} />
          {label}
        </li>
      ))}
    </ul>
  );
}
