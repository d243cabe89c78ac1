import type { Picture } from '../charts.ts';
import { CriticalPath } from './critical-path.tsx';
import { Filmstrip } from './filmstrip.tsx';
import { Intervals } from './intervals.tsx';
import { Lines } from './lines.tsx';
import { Retainers } from './retainers.tsx';
import { Treemap } from './treemap.tsx';

/** Pictures are laid out by CSS and keep no state, so that they work in a page without scripts. */
export function PictureView({ chart }: { chart: Picture }) {
  switch (chart.type) {
    case 'critical-path':
      return <CriticalPath chart={chart} />;
    case 'filmstrip':
      return <Filmstrip chart={chart} />;
    case 'treemap':
      return <Treemap chart={chart} />;
    case 'line':
      return <Lines chart={chart} />;
    case 'retainers':
      return <Retainers chart={chart} />;
    case 'intervals':
      return <Intervals chart={chart} />;
  }
}
