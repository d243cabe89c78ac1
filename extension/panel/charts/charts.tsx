import type { Chart } from '../../../shared/report/charts.ts';
import { PictureView } from '../../../shared/report/pictures/picture.tsx';
import { Bars } from './bars.tsx';
import { FlameCharts } from './flame-chart.tsx';
import { Timeline } from './timeline.tsx';
import { Waterfall } from './waterfall.tsx';

export function Charts({ charts }: { charts: Chart[] }) {
  const threads = charts.filter((chart) => chart.type === 'flame').filter((chart) => chart.frame.length > 0);
  const draw = (chart: Chart) => {
    switch (chart.type) {
      case 'flame':
        return chart === threads[0] && <FlameCharts threads={threads} />;
      case 'waterfall':
        return chart.rows.length > 0 && <Waterfall chart={chart} />;
      case 'timeline':
        return <Timeline chart={chart} />;
      case 'bars':
        return chart.bars.length > 0 && <Bars chart={chart} />;
      default:
        return <PictureView chart={chart} />;
    }
  };
  return <>{charts.map(draw)}</>;
}
