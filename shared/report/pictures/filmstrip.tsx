import { duration } from '../../base/units.ts';
import { areaStyle } from '../charts/scale.ts';
import type { FilmstripChart } from '../charts.ts';
import { Figure } from './figure.tsx';
import { usePictureScope } from './scope.ts';

function Frame({ frame, aspectRatio }: { frame: FilmstripChart['frames'][number]; aspectRatio: number }) {
  const { ElementLink } = usePictureScope();
  const { atMs, jpegBase64, marks } = frame;
  return (
    <li>
      <div class="film-frame" style={{ aspectRatio: String(aspectRatio) }}>
        {jpegBase64 ? (
          <img src={`data:image/jpeg;base64,${jpegBase64}`} alt={`The page at ${duration(atMs)}`} />
        ) : (
          <span class="picture-note">Nothing painted</span>
        )}
        {marks.map(
          ({ kind, area }, index) => area && <i key={index} data-mark={kind} style={areaStyle(area)} />,
        )}
      </div>
      {marks.length === 0 && <span class="picture-note">{duration(atMs)}</span>}
      {marks.map(({ kind, label, element }, index) => (
        <span key={index} class="film-mark">
          <b data-mark={kind}>{label}</b> {element && <ElementLink element={element} />}
        </span>
      ))}
    </li>
  );
}

export function Filmstrip({ chart }: { chart: FilmstripChart }) {
  if (chart.frames.length === 0) return null;
  return (
    <Figure chart={chart} note="taken just after each paint and shift">
      <ol
        class="film"
        style={{ '--frames': chart.frames.length }}
        data-portrait={chart.aspectRatio < 1 || undefined}
      >
        {chart.frames.map((frame, index) => (
          <Frame key={index} frame={frame} aspectRatio={chart.aspectRatio} />
        ))}
      </ol>
    </Figure>
  );
}
