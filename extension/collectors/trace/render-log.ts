import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import type { CallScope } from '../collector.ts';

/**
 * Runs in the page's own world. From 19.2, React's development build reports every render to DevTools' performance
 * tracks (https://react.dev/reference/dev-tools/react-performance-tracks). Under a trace each report takes a sample
 * and serialises the props, which makes a large update 70% slower. This drops those reports, and only those.
 */
function mute(key: string): void {
  const SAMPLE = 200;
  if (Symbol.for(key) in window) return;
  const isReacts = (track: unknown): boolean => typeof track === 'string' && track.includes('⚛');
  const now = performance.now.bind(performance);

  /** Gives a function that puts the method back, and says what the dropped calls would have cost. */
  function drop(owner: object, name: string, applies: (args: unknown[]) => boolean): () => number {
    const had = Object.hasOwn(owner, name);
    const original = Reflect.get(owner, name);
    const sample: unknown[][] = [];
    let calls = 0;
    let isMuted = true;
    const proxy = new Proxy(original, {
      apply(target, self, args) {
        if (!isMuted || !applies(args)) return Reflect.apply(target, self, args);
        // React reuses one object for the options of every measure.
        if (calls++ < SAMPLE) sample.push(args.map((arg) => (typeof arg === 'object' ? { ...arg } : arg)));
      },
    });
    Reflect.set(owner, name, proxy);
    return () => {
      isMuted = false;
      if (Reflect.get(owner, name) === proxy) {
        if (had) Reflect.set(owner, name, original);
        else Reflect.deleteProperty(owner, name);
      }
      const startMs = now();
      for (const [, ...rest] of sample) Reflect.apply(original, owner, [key, ...rest]);
      return calls && ((now() - startMs) * calls) / sample.length;
    };
  }

  const restores = [
    drop(console, 'timeStamp', (args) => isReacts(args[3]) || isReacts(args[4])),
    drop(performance, 'measure', (args) => {
      const { track, trackGroup } = Object(Object(Object(args[1]).detail).devtools);
      return isReacts(track) || isReacts(trackGroup);
    }),
  ];
  const unmute = (): number => {
    Reflect.deleteProperty(window, Symbol.for(key));
    const costMs = restores.reduce((sum, restore) => sum + restore(), 0);
    performance.clearMeasures(key);
    return costMs;
  };
  Object.defineProperty(window, Symbol.for(key), { value: unmute, configurable: true });
}

const KEY = 'pen.renderLog';
const SOURCE_URL = `\n//# sourceURL=${PEN_SCRIPT_URL}`;
const MUTE = `if (window === top) (${mute})('${KEY}');${SOURCE_URL}`;
const UNMUTE = `window[Symbol.for('${KEY}')]?.()${SOURCE_URL}`;

const INSTALLED: Slot<{ identifier?: string }> = { create: () => ({}) };

export async function muteRenderLog(scope: CallScope): Promise<void> {
  const { identifier } = await scope.tab.send('Page.addScriptToEvaluateOnNewDocument', {
    source: MUTE,
    runImmediately: true,
  });
  scope.state.get(INSTALLED).identifier = identifier;
  scope.onCallEnd(() => unmuteRenderLog(scope));
}

/** Gives what the log would have cost the page with no trace running. */
export async function unmuteRenderLog({ tab, state }: CallScope): Promise<number> {
  const installed = state.get(INSTALLED);
  const { identifier } = installed;
  if (identifier === undefined) return 0;
  installed.identifier = undefined;
  const [{ result }] = await Promise.all([
    tab.send('Runtime.evaluate', { expression: UNMUTE, returnByValue: true, silent: true }),
    tab.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }),
  ]);
  return Number(result.value) || 0;
}
