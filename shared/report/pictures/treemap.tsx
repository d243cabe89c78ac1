import { sumOf } from '../../base/collections.ts';
import { bytes, percent } from '../../base/units.ts';
import { areaStyle, toPercent } from '../charts/scale.ts';
import type { TreemapChart, TreemapTile } from '../charts.ts';
import { AsTable, Figure, Legend } from './figure.tsx';
import { usePictureScope } from './scope.ts';
import { layOutTreemap } from './treemap-layout.ts';
import { Url } from './url.tsx';

const OWNERS = { user: 'Your code', package: 'Package', framework: 'Framework', other: 'Other' };

type Sizes = Pick<TreemapTile, 'totalBytes' | 'unusedBytes'>;

const describe = ({ totalBytes, unusedBytes }: Sizes): string =>
  bytes(totalBytes) + (unusedBytes === undefined ? '' : `, ${percent(unusedBytes / totalBytes)} unused`);

export function Treemap({ chart }: { chart: TreemapChart }) {
  const { LocationLink } = usePictureScope();
  const { tiles } = chart;
  if (tiles.length === 0) return null;
  const areas = layOutTreemap(tiles.map(({ totalBytes }) => totalBytes));
  const isMeasured = tiles.every(({ unusedBytes }) => unusedBytes !== undefined);
  const whole = describe({
    totalBytes: sumOf(tiles, ({ totalBytes }) => totalBytes),
    unusedBytes: isMeasured ? sumOf(tiles, ({ unusedBytes = 0 }) => unusedBytes) : undefined,
  });
  const owners = Object.entries(OWNERS).flatMap(([fill, label]) =>
    tiles.some(({ owner }) => owner === fill) ? { fill, label } : [],
  );
  return (
    <Figure
      chart={chart}
      note={`before compression: ${whole}${isMeasured ? '' : '. The unused share was not measured.'}`}
    >
      <div class="treemap" role="img" aria-label={`Largest: ${tiles[0].label}, ${describe(tiles[0])}`}>
        {tiles.map((tile, index) => (
          <div
            key={index}
            data-fill={tile.owner}
            style={areaStyle(areas[index])}
            title={`${tile.label}: ${describe(tile)}`}
          >
            {tile.unusedBytes !== undefined && (
              <i data-fill="unused" style={{ width: toPercent(tile.unusedBytes / tile.totalBytes) }} />
            )}
            <span class="treemap-text">
              <strong>
                <Url text={tile.label} />
              </strong>
              {describe(tile)}
            </span>
          </div>
        ))}
      </div>
      <div class="picture-foot">
        <Legend entries={isMeasured ? [...owners, { fill: 'unused', label: 'Did not run' }] : owners} />
        <AsTable
          columns={['Part', 'Size', 'Unused', 'Imported at']}
          rows={tiles.map(({ label, totalBytes, unusedBytes, location }) => [
            label,
            bytes(totalBytes),
            unusedBytes === undefined
              ? 'not measured'
              : `${bytes(unusedBytes)} (${percent(unusedBytes / totalBytes)})`,
            location && <LocationLink location={location} />,
          ])}
        />
      </div>
    </Figure>
  );
}
