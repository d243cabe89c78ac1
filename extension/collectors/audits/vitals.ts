// The package's `exports` hide the build that runs as a plain script.
import library from '../../../node_modules/web-vitals/dist/web-vitals.attribution.iife.js?raw';
import { PEN_SCRIPT_URL, PEN_WORLD } from '../../../shared/base/identity.ts';
import { PenError } from '../../../shared/base/pen-error.ts';
import type { Vitals } from '../../../shared/model/audits/vitals.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { describeElement } from './describe-element.ts';
import { followsInput } from './follows-input.ts';
import { watchDocument } from './vitals-watcher.ts';

/** The watcher outlives a call, so that it sees the interactions between two. Unread for this long, it stops. */
const IDLE_LIMIT_MS = 10 * 60_000;

const withoutMapComment = (script: string): string => script.replace(/^\/\/# sourceMappingURL=.*$/m, '');

const WATCH = `if (window === top) {
  const load = (PerformanceObserver, addEventListener) => { ${withoutMapComment(library)}\nreturn webVitals; };
  (${watchDocument})(load, ${describeElement}, ${followsInput}, ${IDLE_LIMIT_MS});
}
//# sourceURL=${PEN_SCRIPT_URL}`;

async function watchCurrentDocument(tab: Tab): Promise<void> {
  await tab.send('Runtime.evaluate', {
    expression: `${WATCH}\nundefined`,
    contextId: await tab.isolatedWorld(),
  });
}

function readWatcher(): Promise<Vitals> | undefined {
  const world: typeof globalThis & { penVitals?: () => Promise<Vitals> } = globalThis;
  return world.penVitals?.();
}

export async function readVitals({ tab }: CallScope): Promise<Vitals> {
  const known = await tab.inPage(readWatcher);
  if (known) return { ...known, restored: tab.restored };
  await watchCurrentDocument(tab);
  const vitals = await tab.inPage(readWatcher);
  if (vitals) return { ...vitals, restored: tab.restored };
  throw new PenError(
    'The vitals could not be read.',
    'The page navigated while PEN was reading it.',
    'Call again once it has loaded.',
  );
}

export async function watchVitals(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const { identifier } = await tab.send('Page.addScriptToEvaluateOnNewDocument', {
    source: WATCH,
    worldName: PEN_WORLD,
  });
  scope.onCallEnd(() => tab.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }));
  await watchCurrentDocument(tab);
}
