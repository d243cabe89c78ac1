import { duration } from '../../base/units.ts';
import { nameOwner } from '../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Blame } from './blame.ts';
import type { Cause } from './causes.ts';
import type { Leak, LeakKind } from './leak.ts';

export const LABELS: Record<LeakKind, string> = {
  listener: 'Listener never removed',
  timer: 'Timer never cleared',
  observer: 'Observer never disconnected',
  collection: 'Growing collection',
  closure: 'Closure keeps its scope alive',
  promise: 'Promise never settles',
  string: 'Growing string',
  'detached-dom': 'Detached DOM',
  'attached-dom': 'Elements left in the document',
  worker: 'Worker never ended',
  'worker-heap': "A worker's heap grows",
  resource: 'Browser object never closed',
  'blob-url': 'Blob URL never revoked',
  webgl: 'WebGL object never deleted',
  canvas: 'Canvas never released',
  'css-rules': 'CSS rules pile up',
  retained: 'Objects never released',
};

/** Source maps name a function that is an argument after its callee and the function around it. */
const HOOK = /^(use\w*Effect|onMounted|onMount|\$?effect|createEffect)\(.*\) callback(?: in (.+))?$/;

const COMPONENT_FILE = /(\w+)\.(?:vue|svelte)(?:\?|$)/;

/** Where the clean-up goes, as the end of a sentence. */
function when(location?: CodeLocation): string {
  const name = location?.functionName ?? '';
  const [, hook, within] = HOOK.exec(name) ?? [];
  const component =
    within ?? COMPONENT_FILE.exec(location?.url ?? '')?.[1] ?? / callback in ([A-Z]\w*)$/.exec(name)?.[1];
  if (!hook) return component ? `when ${component} is unmounted` : 'when it is done with';
  if (!component) return `in the clean-up of this ${hook}`;
  if (hook === 'onMounted') return `in an onUnmounted of ${component}`;
  if (hook === 'createEffect') return `in an onCleanup of ${component}`;
  return `in a clean-up function that this ${hook} of ${component} returns`;
}

function nameCallee({ callee }: Blame): string {
  const name = callee?.location.functionName;
  if (!name || !/^[\w$]{2,}$/.test(name)) return 'this call';
  return callee?.constructs ? `new ${name}()` : `${name}()`;
}

function undoStatement({ kind, counter, write, isChain }: Leak, at: string): string {
  const release = counter?.release;
  switch (kind) {
    case 'listener':
      return `Call removeEventListener with the same function ${at}, or pass addEventListener a signal and abort it.`;
    case 'timer':
      return counter?.kind === 'timeout'
        ? `Keep the ID and call clearTimeout ${at}. Until then each holds its callback for ${duration(counter.delayMs ?? 0)}, or for good if that sets another.`
        : `Keep the ID and call ${release ?? 'clearInterval or clearTimeout'} ${at}.`;
    case 'observer':
      return `Call its disconnect() ${at}, or share one observer and unobserve each target.`;
    case 'worker':
      return `Call its terminate() ${at}, or share one worker.`;
    case 'worker-heap':
      return "Look for what the worker's script keeps from each message. Its objects were weighed, not counted.";
    case 'resource':
      return `Call its close() ${at}. The browser keeps it while it is open or has listeners.`;
    case 'blob-url':
      return `Call URL.revokeObjectURL ${at}. The URL keeps its blob until the page goes.`;
    case 'webgl':
      return `Call ${release} ${at}, or reuse it.`;
    case 'canvas':
      return 'Drop the last reference to the canvas, or reuse one. Setting its width to 0 frees its pixels at once.';
    case 'css-rules':
      return write?.varying
        ? `Each new value of ${write.varying.slice(0, 3).join(', ')} makes a rule that stays. Pass it as an inline style or a CSS variable.`
        : `Insert each rule once, or delete it ${at}. Pass a changing value as an inline style or a CSS variable.`;
    case 'attached-dom':
      return `Remove the element ${at}, or reuse one. If the steps add it on purpose, have them remove it too.`;
    case 'detached-dom':
      return 'Drop the reference when the element is removed, or hold it in a WeakRef or as a WeakMap key.';
    case 'string':
      return 'Keep only its end, or flush it and start again.';
    case 'promise':
      return 'Each then, await or race on a pending promise is kept until it settles. Settle it, or use a listener that can be removed.';
    case 'closure':
      return `Undo what registers this function ${at}, or clear the variable that holds it. Functions of one scope share all that any of them captures.`;
    case 'collection':
      if (isChain) return `Each holds the next. Unlink it, or end its subscription, ${at}.`;
      return write?.value?.isCallback
        ? `Remove this callback from the collection ${at}.`
        : `Delete the entry ${at}, or give the collection a size limit.`;
    case 'retained':
      return 'Clear the reference that holds them when the action ends.';
  }
}

/** The missing clean-up, and where it belongs. */
export function adviceFor({ leaks: [leak], blame }: Cause): string {
  const { remedy, location, owner, className, method } = blame;
  const at = when(location);
  const library = owner && nameOwner(owner);
  const upstream = `Look for a release of ${owner?.name} that mends this, or report it`;
  switch (remedy) {
    case 'tear-down':
      if (!className)
        return `Call ${method}() on what ${nameCallee(blame)} gives ${at}. If you do already, the fault is in ${library}.`;
      if (blame.isIndirect)
        return `Undo ${nameCallee(blame)} ${at}, with its counterpart or through what it returns. It makes a ${className} that stays, and whose ${method}() is never called.`;
      return `Call ${method}() on what ${nameCallee(blame)} gives ${at}. Each ${className} that stays has that method, and it was not called.`;
    case 'incomplete':
      return `${className}'s ${method}() is called, but does not undo this. ${library ? `${upstream}; until then reuse one ${className}.` : 'Undo it there.'}`;
    case 'unregister':
      return `Undo ${nameCallee(blame)} ${at}: call the unsubscribe function that it returns, or its counterpart (such as off) with the same callback.`;
    case 'library':
      return `${library} ${leak.counter?.release ? `does not call ${leak.counter.release}` : 'adds this and does not remove it'}, and no clean-up of yours was seen to be missing. ${upstream}; until then reuse what it makes, or call it less often.`;
    default:
      return undoStatement(leak, at);
  }
}
