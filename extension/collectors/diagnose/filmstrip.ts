import type { Slot } from '../../../shared/base/slots.ts';
import { within } from '../../../shared/base/waiting.ts';
import type { ScreenFrame } from '../../../shared/model/diagnose/observations.ts';
import type { CallScope } from '../collector.ts';
import { keepPresenting } from '../page/rendering.ts';

// An extension's trace has no screenshots, so the frames come from a screencast. The browser's own processes
// scale and encode them, and the page's main thread does nothing for it.

const SIDE_PX = 400;
const QUALITY = 60;
/** Some 3 MB. An animation gives 60 frames a second. */
const MOST_FRAMES = 400;
/** A page that is stuck in script does not answer. */
const ANSWER_MS = 1000;

const FILM: Slot<{ frames: ScreenFrame[]; stop?: () => Promise<void> }> = { create: () => ({ frames: [] }) };

/** Drops the frame whose neighbours are closest in time, so that a still page's few frames all stay. */
function thinOut(frames: ScreenFrame[]): void {
  const gapsMs = frames.slice(2).map(({ at }, index) => at - frames[index].at);
  frames.splice(gapsMs.indexOf(Math.min(...gapsMs)) + 1, 1);
}

export async function startFilmstrip(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const film = scope.state.get(FILM);
  film.frames = [];
  const unsubscribe = tab.on('Page.screencastFrame', ({ data, metadata: { timestamp }, sessionId }) => {
    // Chrome drops frames while earlier ones are unacknowledged.
    tab.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
    if (timestamp === undefined || data === film.frames.at(-1)?.jpegBase64) return;
    if (film.frames.push({ at: timestamp * 1000, jpegBase64: data }) > MOST_FRAMES) thinOut(film.frames);
  });
  film.stop = async () => {
    film.stop = undefined;
    unsubscribe();
    const commands = [tab.send('Page.stopScreencast'), keepPresenting(tab)];
    await within(ANSWER_MS, Promise.allSettled(commands), () => {});
  };
  scope.onCallEnd(() => film.stop?.());
  // A session has one screencast, and a hidden tab already has a tiny one.
  const commands = [
    tab.send('Page.stopScreencast'),
    tab.send('Page.startScreencast', {
      format: 'jpeg',
      quality: QUALITY,
      maxWidth: SIDE_PX,
      maxHeight: SIDE_PX,
    }),
  ];
  await within(ANSWER_MS, Promise.all(commands), () => {});
}

export async function stopFilmstrip({ state }: CallScope): Promise<ScreenFrame[]> {
  const film = state.get(FILM);
  await film.stop?.();
  return film.frames.sort((a, b) => a.at - b.at);
}
