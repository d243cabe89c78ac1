import { PEN_SCRIPT_URL, PEN_WORLD } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { ElementPath, RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import type { RecorderCollectors } from '../../../shared/protocol/collectors/recorder.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { CallScope, Collecting } from '../collector.ts';
import { allFrames } from './frames.ts';
import { listenToKeyboard } from './in-page/keyboard.ts';
import { startListening, stopListening } from './in-page/listen.ts';
import { listenToPointer } from './in-page/pointer.ts';
import { isStableName, selectorsFor, textSelectorFor } from './in-page/selector.ts';
import { listenToBrowser, type RecordingLog } from './navigations.ts';

const BINDING = 'penReportStep';
const OURS = `\n//# sourceURL=${PEN_SCRIPT_URL}\n`;
const SELECTORS = `(element) => (${selectorsFor})(element, ${isStableName})`;
const START = `(${startListening})('${BINDING}', ${SELECTORS}, ${textSelectorFor}, [${listenToKeyboard}, ${listenToPointer}])${OURS}`;
const STOP = `(${stopListening})()${OURS}`;

/** In the order of the events. One from a frame has to wait for the way to that frame. */
const RECORDED: Slot<RecordingLog> = { create: () => ({ steps: [], inputAt: 0 }) };

/** The way to the frame that holds this execution context. Refuses one that the caller may not reach. */
async function pathToFrame(
  { tab, checkAccess }: CallScope,
  session: TabSession,
  contextId: number,
): Promise<ElementPath> {
  const frames = await allFrames(tab);
  const path: ElementPath = [];
  let frame = frames.find((each) => each.session === session && each.contextId === contextId);
  while (frame?.parentId) {
    const { frameId, parentId, url } = frame;
    if (parseWebUrl(url)) checkAccess(url);
    frame = frames.find((each) => each.frameId === parentId);
    if (!frame) break;
    const { session: parent, contextId: executionContextId } = frame;
    const { backendNodeId } = await parent.send('DOM.getFrameOwner', { frameId });
    const { objectId = '' } = (await parent.send('DOM.resolveNode', { backendNodeId, executionContextId }))
      .object;
    const call = {
      functionDeclaration: SELECTORS + OURS,
      objectId,
      arguments: [{ objectId }],
      returnByValue: true,
    };
    path.unshift((await parent.send('Runtime.callFunctionOn', call)).result.value);
    await parent.send('Runtime.releaseObject', { objectId });
  }
  if (!frame) throw new Error('The frame is gone.');
  return path;
}

async function listenIn(scope: CallScope, session: TabSession): Promise<void> {
  const { state, onCallEnd } = scope;
  if (session.kind === 'worker') return;
  const framePaths = new Map<number, Promise<ElementPath | undefined>>();
  const place = async (contextId: number, step?: RecordedStep): Promise<RecordedStep | undefined> => {
    // Asked as soon as the user enters the frame, which their click may remove.
    const finding =
      framePaths.get(contextId) ?? pathToFrame(scope, session, contextId).catch(() => undefined);
    framePaths.set(contextId, finding);
    const frame = step && (await finding);
    if (!frame) return undefined;
    const inFrame = (path?: ElementPath) => path && [...frame, ...path];
    return { ...step, target: inFrame(step.target), dropTarget: inFrame(step.dropTarget) };
  };
  // A document in a new process counts its contexts from the start.
  onCallEnd(session.on('Runtime.executionContextsCleared', () => framePaths.clear()));
  onCallEnd(
    session.on('Runtime.bindingCalled', ({ name, payload, executionContextId }) => {
      if (name !== BINDING) return;
      const { isTop, step }: { isTop: boolean; step?: RecordedStep } = JSON.parse(payload);
      const log = state.get(RECORDED);
      if (step?.target && step.action !== 'scroll') log.inputAt = Date.now();
      log.steps.push(isTop ? Promise.resolve(step) : place(executionContextId, step));
    }),
  );
  onCallEnd(() => session.send('Runtime.removeBinding', { name: BINDING }));
  const { identifier } = await session.send('Page.addScriptToEvaluateOnNewDocument', {
    source: START,
    worldName: PEN_WORLD,
    runImmediately: true,
  });
  onCallEnd(() => session.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }));
  await session.send('Runtime.addBinding', { name: BINDING, executionContextName: PEN_WORLD });
}

async function runInEveryFrame(tab: Tab, expression: string): Promise<void> {
  const frames = await allFrames(tab);
  await Promise.allSettled(
    frames.map(({ session, contextId }) => session.send('Runtime.evaluate', { expression, contextId })),
  );
}

export const recorderCollectors: Collecting<RecorderCollectors> = {
  async startRecordingSteps(scope) {
    const { tab, state, onCallEnd } = scope;
    onCallEnd(() => runInEveryFrame(tab, STOP));
    listenToBrowser(scope, state.get(RECORDED));
    // A page from the back-forward cache is no new document to Chrome, and may be older than the recording.
    onCallEnd(tab.onNewDocument(() => tab.restored && runInEveryFrame(tab, START)));
    onCallEnd(await tab.eachSession((session) => listenIn(scope, session)));
    return tab.url;
  },
  async takeRecordedSteps({ tab, state }) {
    // The way to a frame cannot be asked for while a dialog is open.
    if (tab.dialog) return [];
    return (await Promise.all(state.get(RECORDED).steps.splice(0))).filter((step) => step !== undefined);
  },
};
