import type { RetainerChart } from '../charts.ts';
import { Figure } from './figure.tsx';
import { usePictureScope } from './scope.ts';

export function Retainers({ chart }: { chart: RetainerChart }) {
  const { LocationLink } = usePictureScope();
  if (chart.steps.length === 0) return null;
  return (
    <Figure chart={chart} note={chart.steps.length > 1 ? 'each keeps the next alive' : undefined}>
      <ol class="retainers">
        {chart.steps.map(({ label, location }, index) => (
          <li key={index}>
            <span class="retainer">
              <code>{label}</code> {location?.url && <LocationLink location={location} />}
            </span>
          </li>
        ))}
      </ol>
    </Figure>
  );
}
