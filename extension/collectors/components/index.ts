import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { MISMATCH_ERROR } from '../../../shared/model/components/render-log.ts';
import type { ComponentCollectors } from '../../../shared/protocol/collectors/components.ts';
import { type CodeLocation, fromCallFrame } from '../../../shared/report/location.ts';
import type { Tab } from '../../worker/tab.ts';
import { describeElement } from '../audits/describe-element.ts';
import type { CallScope, Collecting } from '../collector.ts';
import { runInEveryNewDocument } from '../page/every-document.ts';
import { compareValues } from './in-page/compare.ts';
import { createLog } from './in-page/log.ts';
import { reactCommitReader } from './in-page/react-commit.ts';
import { watchMismatches } from './in-page/react-mismatch.ts';
import { reactReasons } from './in-page/react-reasons.ts';
import { watchReact } from './in-page/react-roots.ts';
import { watchVue } from './in-page/vue-apps.ts';
import { vueReader } from './in-page/vue-flush.ts';
import { watchVueHydration } from './in-page/vue-hydration.ts';
import { watchRenders } from './in-page/watch.ts';
import { parseLog } from './log-schema.ts';

const KEY = 'pen.renders';
const WATCH = `window[Symbol.for('${KEY}')]`;
const SOURCE_URL = `\n//# sourceURL=${PEN_SCRIPT_URL}`;
/** A page's own top-level `class Map` hides the built-in from any script, but leaves the global's property. */
const BUILT_INS =
  'const { Array, Date, Error, Function, Map, Node, Object, Proxy, Reflect, Set } = globalThis;';

const MISMATCHES = `(...args) => (${watchMismatches})(...args, ${MISMATCH_ERROR})`;
const ADAPTERS = `(log, patches) => [
  (${watchReact})(log, patches, (${reactCommitReader})(log, ${reactReasons}), ${MISMATCHES}),
  (${watchVue})(log, patches, ${vueReader}, (${watchVueHydration})(log, patches)),
]`;
const LOG = `(${createLog})(${compareValues}, '${PEN_SCRIPT_URL}')`;
const START = `{ ${BUILT_INS} (${watchRenders})('${KEY}', ${LOG}, ${describeElement}, ${ADAPTERS}); }${SOURCE_URL}`;

/** Only the debugger knows where a function is written. */
async function locateFunctions(tab: Tab): Promise<CodeLocation[]> {
  const objectGroup = crypto.randomUUID();
  const propertiesOf = (objectId = '') =>
    tab.send('Runtime.getProperties', { objectId, ownProperties: true });
  const locate = async (objectId?: string): Promise<CodeLocation> => {
    const { internalProperties = [] } = await propertiesOf(objectId);
    const internal = (name: string) => internalProperties.find((each) => each.name === name)?.value;
    const target = internal('[[TargetFunction]]') ?? internal('[[Target]]');
    return target ? locate(target.objectId) : fromCallFrame(internal('[[FunctionLocation]]')?.value ?? {});
  };
  try {
    const list = await tab.send('Runtime.evaluate', {
      expression: `${WATCH}.functions${SOURCE_URL}`,
      objectGroup,
    });
    const { result } = await propertiesOf(list.result.objectId);
    return await Promise.all(
      result.filter(({ name }) => /^\d+$/.test(name)).map(({ value }) => locate(value?.objectId)),
    );
  } finally {
    await tab.send('Runtime.releaseObjectGroup', { objectGroup });
  }
}

function stopAtCallEnd(scope: CallScope): void {
  const expression = `${WATCH}?.stop()${SOURCE_URL}`;
  scope.onCallEnd(() => scope.tab.send('Runtime.evaluate', { expression, silent: true }));
}

export const componentCollectors: Collecting<ComponentCollectors> = {
  async watchRenders(scope) {
    stopAtCallEnd(scope);
    await runInEveryNewDocument(scope, START);
  },

  async watchDocumentRenders(scope) {
    stopAtCallEnd(scope);
    await scope.tab.send('Runtime.evaluate', { expression: START, silent: true });
  },

  async readRenders({ tab }) {
    const { result } = await tab.send('Runtime.evaluate', {
      expression: `${WATCH}?.read()${SOURCE_URL}`,
      returnByValue: true,
      silent: true,
    });
    const log = parseLog(result.value);
    if (!log) return null;
    // It fails if the page navigates just then, and the counts hold without places.
    return { ...log, code: log.commits.length > 0 ? await locateFunctions(tab).catch(() => []) : [] };
  },
};
