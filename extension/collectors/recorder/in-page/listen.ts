import type { RecordedStep } from '../../../../shared/model/page/recorded-steps.ts';

// These run in the page as source text, so each uses nothing outside itself and what it is given.

export interface Listening {
  /** Calls the listener for the user's own events, with the innermost element that it can see. */
  on<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type], target: Element) => void,
  ): void;
  pathOf(element: Element): string[][];
  textSelectorOf(control: Element): string | undefined;
  /** Without a step it only says that the user is in this frame. */
  report(step?: RecordedStep): void;
}

/** Kept on the isolated world's own global object, which the page cannot see. */
declare const penRecording: AbortController | undefined;

export function stopListening(): void {
  if (typeof penRecording !== 'undefined') penRecording.abort();
}

export function startListening(
  binding: string,
  selectorsOf: (element: Element) => string[],
  textSelectorOf: Listening['textSelectorOf'],
  listeners: ((listening: Listening) => void)[],
): void {
  Reflect.get(globalThis, 'penRecording')?.abort();
  const controller = new AbortController();
  Object.assign(globalThis, { penRecording: controller });
  const { signal } = controller;
  const options = { capture: true, passive: true, signal };
  const listening: Listening = {
    on: (type, listener) =>
      addEventListener(
        type,
        (event) => {
          const target = event.composedPath().find((node) => node instanceof Element);
          if (event.isTrusted) listener(event, target ?? document.documentElement);
        },
        options,
      ),
    pathOf: (element) => [selectorsOf(element)],
    textSelectorOf,
    report: (step) => Reflect.get(globalThis, binding)(JSON.stringify({ isTop: window === top, step })),
  };
  for (const listen of listeners) listen(listening);

  // Within a document, the page can tell the browser's Back button from a script's history.back().
  navigation.addEventListener(
    'navigate',
    ({ navigationType, userInitiated, destination }) => {
      if (window !== top || navigationType !== 'traverse' || !userInitiated || !destination.sameDocument)
        return;
      const isBack = destination.index === (navigation.currentEntry?.index ?? 0) - 1;
      listening.report(isBack ? { action: 'back' } : { action: 'goto', url: destination.url });
    },
    { signal },
  );
}
