import { bytes, plural } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { ListSection, Report } from '../../../report/report.ts';
import type { Survivors } from '../views/allocations.ts';
import { growthFinding, inspectStep, pageUrlOf, sharesTable, sharesText, stackText } from './wording.ts';

const MIN_SHARE = 0.01;

export function sitesList({ sites, bytes: totalBytes }: Survivors, capture: Capture): ListSection {
  return {
    type: 'list',
    title: 'Still alive, by allocation stack',
    items: sites.map(({ stack, contents, bytes: siteBytes }) => ({
      text: `${bytes(siteBytes)}: ${stackText(stack, capture, 4)}`,
      details: contents.length > 0 ? [sharesText(contents)] : undefined,
    })),
    limit: Math.min(10, Math.max(3, sites.filter((site) => site.bytes >= totalBytes * MIN_SHARE).length)),
  };
}

export function survivorsReport(survivors: Survivors, capture: Capture, seconds: number): Report {
  const subject = survivors.classes.find(({ location }) => location);
  return {
    kind: 'heaptrack',
    title: 'Heap tracking',
    pageUrl: pageUrlOf(capture),
    captureId: capture.id,
    metrics: {
      liveCount: survivors.count,
      liveBytes: survivors.bytes,
      durationMs: Math.round(seconds * 1000),
    },
    summary: [
      `${capture.id}: of what was allocated in ${seconds.toFixed(1)}s, ${bytes(survivors.bytes)} in ${plural(survivors.count, 'object')} is still alive.`,
    ],
    notes: [
      'Compiled code and the memory that the browser keeps for DOM nodes are not counted.',
      ...(survivors.sites.length > 0
        ? ['Sizes by stack are estimates from samples, and leave out the contents of buffers.']
        : []),
    ],
    findings: survivors.growth
      .filter((grew) => grew.bytes >= survivors.bytes * MIN_SHARE)
      .map((grew) => growthFinding(grew, capture)),
    sections: [
      sitesList(survivors, capture),
      sharesTable('Still alive, by class', survivors.classes, 'Self', 8),
    ],
    next: subject ? [inspectStep('All that holds a class', capture, { className: subject.name })] : [],
  };
}
