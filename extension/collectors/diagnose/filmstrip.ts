import { PEN_SCRIPT_URL, PEN_WORLD } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { deferred, within } from '../../../shared/base/waiting.ts';
import type { Outlines, ScreenFrame } from '../../../shared/model/diagnose/observations.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { keepPresenting } from '../page/rendering.ts';
import { reportPaints } from './paint-reporter.ts';

// An extension's trace has no screenshots. A running screencast copies every frame of a spinner, which on a busy
// machine delays the page. So one frame is taken after each paint or shift, once its time has been recorded.

const BINDING = 'penPainted';
const REPORT_PAINTS = `(${reportPaints})('${BINDING}')\n//# sourceURL=${PEN_SCRIPT_URL}`;
const SCREENCAST = { format: 'jpeg', quality: 60, maxWidth: 400, maxHeight: 400 } as const;
/** A minimised window gives no frame. */
const ANSWER_MS = 1000;
const MOST_MISSED = 3;

interface Film {
  frames: ScreenFrame[];
  missed: number;
  /** Settles when the frames asked for so far have been taken. */
  taken: Promise<void>;
  stop?: () => void;
}

const FILM: Slot<Film> = { create: () => ({ frames: [], missed: 0, taken: Promise.resolve() }) };

/** Unlike a screenshot, a screencast's first frame is scaled as it is copied, and the page does not draw for it. */
async function takeFrame(tab: Tab, film: Film, outlines?: Outlines): Promise<void> {
  if (film.missed >= MOST_MISSED) return;
  const askedAt = Date.now();
  const arrived = deferred<ScreenFrame>();
  const unsubscribe = tab.on('Page.screencastFrame', ({ data, metadata: { timestamp = 0 } }) =>
    arrived.resolve({ at: Math.max(timestamp * 1000, askedAt), jpegBase64: data }),
  );
  // A session has one screencast, and a hidden tab already has a tiny one.
  void Promise.allSettled([tab.send('Page.stopScreencast'), tab.send('Page.startScreencast', SCREENCAST)]);
  const frame = await within(ANSWER_MS, arrived.promise, () => undefined);
  unsubscribe();
  void Promise.allSettled([tab.send('Page.stopScreencast'), keepPresenting(tab)]);
  if (frame) film.frames.push({ ...frame, ...outlines });
  else film.missed++;
}

export async function startFilmstrip(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const film = scope.state.get(FILM);
  film.frames = [];
  film.stop = tab.on('Runtime.bindingCalled', ({ name, payload }) => {
    // The binding is in PEN's own world, out of the page's reach.
    if (name === BINDING) film.taken = film.taken.then(() => takeFrame(tab, film, JSON.parse(payload)));
  });
  scope.onCallEnd(() => {
    film.stop?.();
    return Promise.all([film.taken, tab.send('Runtime.removeBinding', { name: BINDING })]);
  });
  await tab.send('Runtime.addBinding', { name: BINDING, executionContextName: PEN_WORLD });
  const { identifier } = await tab.send('Page.addScriptToEvaluateOnNewDocument', {
    source: REPORT_PAINTS,
    worldName: PEN_WORLD,
  });
  scope.onCallEnd(() => tab.send('Page.removeScriptToEvaluateOnNewDocument', { identifier }));
}

export async function stopFilmstrip({ tab, state }: CallScope): Promise<ScreenFrame[]> {
  const film = state.get(FILM);
  film.stop?.();
  await film.taken;
  await takeFrame(tab, film);
  return film.frames;
}
