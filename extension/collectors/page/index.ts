import type { PageCollectors } from '../../../shared/protocol/collectors/page.ts';
import type { Collecting } from '../collector.ts';
import { links, markdown } from './content.ts';
import { counters, domShape } from './counters.ts';
import { emulate } from './emulate.ts';
import { evaluate } from './evaluate.ts';
import { slowInteractions, timeInteractions } from './interactions.ts';
import { navigate } from './navigate.ts';
import { newTabs } from './new-tabs.ts';
import { outline } from './outline.ts';
import { screenshot } from './screenshot.ts';
import { settle } from './settle.ts';
import { runSteps } from './steps.ts';
import { readStorage } from './storage.ts';

export const pageCollectors: Collecting<PageCollectors> = {
  navigate,
  runSteps,
  newTabs,
  settle,
  emulate,
  screenshot,
  evaluate,
  readStorage,
  outline,
  markdown,
  links,
  counters,
  domShape,
  timeInteractions,
  slowInteractions,
  whereabouts: ({ tab }) => ({ url: tab.url, dialog: tab.dialog }),
};
