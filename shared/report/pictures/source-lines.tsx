import type { Finding } from '../report.ts';

/** The lines around a finding's location, with its own marked. */
export function SourceLines({ finding: { source, location } }: { finding: Finding }) {
  if (!source) return null;
  return (
    <pre class="source-lines">
      {source.lines.map((text, index) => {
        const line = source.firstLine + index;
        const Line = line === location?.line ? 'mark' : 'span';
        return (
          <Line key={line} data-line={line}>
            <code>{text}</code>
          </Line>
        );
      })}
    </pre>
  );
}
