import type { Protocol } from 'devtools-protocol';
import { _keyDefinitions, type KeyDefinition } from 'puppeteer-core/internal/common/USKeyboardLayout.js';
import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { editingCommand } from '../../../shared/model/page/editing-commands.ts';
import type { Tab } from '../../worker/tab.ts';
import { nextFrame } from './rendering.ts';

type Point = { x: number; y: number };

const KEYS = new Map<string, KeyDefinition>(Object.entries(_keyDefinitions));
const MODIFIER_BITS: Record<string, number> = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };
const IS_MAC = navigator.userAgent.includes('Macintosh');
const ALIASES: Record<string, string> = {
  ctrl: 'Control',
  cmd: 'Meta',
  command: 'Meta',
  option: 'Alt',
  controlormeta: IS_MAC ? 'Meta' : 'Control',
  esc: 'Escape',
  return: 'Enter',
};
/** Longer text is pasted: every key is a round trip and a frame. */
const MAX_TYPED_CHARS = 200;
const BUTTON_BITS = { left: 1, right: 2 };
/** Browsers and drag libraries take a shorter move for a click. */
const DRAG_START_PX = 12;
const DRAG_MOVES = 10;

function findKey(name: string): KeyDefinition {
  const lower = name.toLowerCase();
  const key =
    KEYS.get(name) ??
    KEYS.get(ALIASES[lower]) ??
    [...KEYS].find(([known]) => known.toLowerCase() === lower)?.[1];
  if (key) return key;
  throw new PenError(
    `There is no key named ${JSON.stringify(clip(name, 40))}.`,
    'A press step takes one key in `text`, with any modifiers before it.',
    'Use a name such as Enter, Tab, ArrowDown or Control+a. To enter text, use a type step.',
  );
}

/** The key as it is with Shift held: `A` for `a`, `!` for `1`. */
function shifted(definition: KeyDefinition): KeyDefinition {
  const { key, code = '' } = definition;
  return key?.length === 1 ? { ...definition, key: KEYS.get(code)?.shiftKey ?? key } : definition;
}

/** Real input events, and how long the page took over the slowest. */
export class Input {
  slowestMs = 0;

  constructor(private readonly tab: Tab) {}

  async move(point: Point): Promise<void> {
    await this.tab.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...point });
  }

  async click(point: Point, button: 'left' | 'right' = 'left', times = 1): Promise<void> {
    await this.move(point);
    for (let clickCount = 1; clickCount <= times; clickCount++) {
      await this.#mouse({ type: 'mousePressed', ...point, button, buttons: BUTTON_BITS[button], clickCount });
      await this.#mouse({ type: 'mouseReleased', ...point, button, clickCount });
    }
  }

  /** A native drag would leave the page for the window system, so it is intercepted and continued with drag events. */
  async drag(from: Point, findTarget: () => Promise<Point>): Promise<void> {
    const { tab } = this;
    let data: Protocol.Input.DragData | undefined;
    let at = from;
    const native = (type: Protocol.Input.DispatchDragEventRequest['type']) =>
      data && this.#timed(tab.send('Input.dispatchDragEvent', { type, ...at, data }));
    const moveTo = async (to: Point, moves: number): Promise<void> => {
      for (let left = moves; left > 0; left--) {
        at = { x: at.x + (to.x - at.x) / left, y: at.y + (to.y - at.y) / left };
        await (native('dragOver') ?? this.#mouse({ type: 'mouseMoved', ...at, button: 'left', buttons: 1 }));
        await nextFrame(tab);
      }
    };
    // A drag is reported by the process in which it starts.
    const sessions = tab.sessions().filter(({ kind }) => kind !== 'worker');
    const intercept = (enabled: boolean) =>
      Promise.allSettled(sessions.map((session) => session.send('Input.setInterceptDrags', { enabled })));
    const subscriptions = sessions.map((session) =>
      session.on('Input.dragIntercepted', (event) => {
        data = event.data;
        native('dragEnter')?.catch(() => {});
      }),
    );
    try {
      await intercept(true);
      await this.move(from);
      await this.#mouse({ type: 'mousePressed', ...from, button: 'left', buttons: 1, clickCount: 1 });
      await moveTo({ x: from.x + DRAG_START_PX, y: from.y }, 2);
      await moveTo(await findTarget(), DRAG_MOVES);
      // A target accepts a drop only from its second drag event on.
      await native('dragOver');
      await native('drop');
      data = undefined;
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      await Promise.allSettled([
        native('dragCancel'),
        this.#mouse({ type: 'mouseReleased', ...at, button: 'left', clickCount: 1 }),
        intercept(false),
      ]);
    }
  }

  async wheel(point: Point, deltaY: number): Promise<void> {
    await this.move(point);
    await this.tab.send('Input.dispatchMouseEvent', { type: 'mouseWheel', ...point, deltaX: 0, deltaY });
  }

  async type(text: string): Promise<void> {
    if (text.length > MAX_TYPED_CHARS) return this.#timed(this.tab.send('Input.insertText', { text }));
    for (const character of text) {
      const key = KEYS.get(character);
      await (key ? this.#stroke([key]) : this.#timed(this.tab.send('Input.insertText', { text: character })));
    }
  }

  /** `Enter`, `Control+a`, `Shift++`. */
  press(combination: string): Promise<void> {
    return this.#stroke(combination.split(/\+(?!$)/).map(findKey));
  }

  async #stroke(keys: KeyDefinition[]): Promise<void> {
    let modifiers = 0;
    const send = (
      type: 'keyDown' | 'rawKeyDown' | 'keyUp',
      { key, code, keyCode, location }: KeyDefinition,
      text?: string,
      command?: string,
    ) =>
      this.#timed(
        this.tab.send('Input.dispatchKeyEvent', {
          type,
          modifiers,
          key,
          code,
          windowsVirtualKeyCode: keyCode,
          location,
          text,
          commands: command ? [command] : undefined,
        }),
      );
    const held = new Set(keys.flatMap(({ key = '' }) => (key in MODIFIER_BITS ? [key] : [])));
    const pressed = held.has('Shift') ? keys.map(shifted) : keys;
    for (const definition of pressed) {
      const { key = '' } = definition;
      modifiers |= MODIFIER_BITS[key] ?? 0;
      const isShortcut = (modifiers & ~MODIFIER_BITS.Shift) !== 0;
      const text = isShortcut ? undefined : (definition.text ?? (key.length === 1 ? key : undefined));
      await send(text ? 'keyDown' : 'rawKeyDown', definition, text, editingCommand(key, held, IS_MAC));
    }
    for (const definition of pressed.toReversed()) {
      modifiers &= ~(MODIFIER_BITS[definition.key ?? ''] ?? 0);
      await send('keyUp', definition);
    }
  }

  #mouse(event: Protocol.Input.DispatchMouseEventRequest): Promise<void> {
    return this.#timed(this.tab.send('Input.dispatchMouseEvent', event));
  }

  async #timed(event: Promise<unknown>): Promise<void> {
    const start = performance.now();
    await event;
    this.slowestMs = Math.max(this.slowestMs, performance.now() - start);
  }
}
