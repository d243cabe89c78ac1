import { auditsTools } from './audits/index.ts';
import { componentTools } from './components/index.ts';
import { consoleTools } from './console/index.ts';
import { diagnoseTools } from './diagnose/index.ts';
import { experimentTools } from './experiment/index.ts';
import { heapTools } from './heap/index.ts';
import { leakTools } from './leak/index.ts';
import { networkTools } from './network/index.ts';
import { pageTools } from './page/index.ts';
import { sourcesTools } from './sources/index.ts';
import type { Tool } from './tool.ts';
import { traceTools } from './trace/index.ts';

/** The tools that run in both the bridge and the panel. */
export const sharedTools: Tool[] = [
  ...diagnoseTools,
  ...experimentTools,
  ...componentTools,
  ...pageTools,
  ...consoleTools,
  ...networkTools,
  ...traceTools,
  ...heapTools,
  ...leakTools,
  ...sourcesTools,
  ...auditsTools,
];
