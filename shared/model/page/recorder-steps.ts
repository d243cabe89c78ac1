import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { parseWebUrl } from '../access/policy.ts';
import type { Step } from './steps.ts';

/** What PEN reads of a step in the JSON export of DevTools' Recorder: https://github.com/puppeteer/replay */
const recordedSchema = z.object({
  type: z.string(),
  selectors: z.array(z.union([z.string(), z.array(z.string()).min(1)])).nullish(),
  frame: z.array(z.int()).nullish(),
  target: z.string().nullish(),
  timeout: z.number().nullish(),
  url: z.string().nullish(),
  value: z.string().nullish(),
  key: z.string().nullish(),
  button: z.string().nullish(),
  y: z.number().nullish(),
  count: z.number().nullish(),
  operator: z.string().nullish(),
  visible: z.boolean().nullish(),
});

type Recorded = z.infer<typeof recordedSchema>;

const MAX_WAIT_MS = 30_000;
const MODIFIER = /^(Shift|Control|Alt|Meta)(Left|Right)?$/;
/** After plain CSS. Those that PEN matches exactly as the Recorder does come first. */
const SELECTOR_KINDS = ['pierce/', 'xpath/', 'aria/', 'text/'];
const CLICKS: Record<string, Step['action']> = { primary: 'click', secondary: 'rightclick' };

function selectorOf({ selectors, frame, target }: Recorded): string | undefined {
  const rank = ([first]: string[]): number => SELECTOR_KINDS.findIndex((kind) => first.startsWith(kind));
  const [best] = (selectors ?? []).map((one) => [one].flat()).toSorted((a, b) => rank(a) - rank(b));
  // A frame of another process is a target of its own, and its frames are counted from there.
  const frames = (target ?? 'main') === 'main' ? (frame ?? []).map((index) => `frame/${index}`) : [];
  return best && [...frames, ...best].join(' >>> ');
}

/** Turns the Recorder's steps into PEN's, one by one: keys and scroll positions depend on the steps before. */
export class RecorderSteps {
  /** What was left out, and why. */
  readonly skipped: string[] = [];
  readonly #heldKeys = new Set<string>();
  readonly #scrolledTo = new Map<string | undefined, number>();

  convert(item: unknown, number: number): Step[] {
    const refuse = (why: string): PenError =>
      new PenError(`Step ${number} of the recording cannot be run.`, why, 'Correct or remove it.');
    const { data: recorded, error } = recordedSchema.safeParse(item);
    if (!recorded) throw refuse(`Its ${error.issues[0].path.join('.')} is not as the Recorder writes it.`);
    const outcome = this.#convert(recorded, refuse);
    if (typeof outcome !== 'string') return outcome;
    this.skipped.push(`Step ${number} (${recorded.type}) is left out: ${outcome}.`);
    return [];
  }

  /** The steps, or why there are none. */
  #convert(recorded: Recorded, refuse: (why: string) => PenError): Step[] | string {
    const { type, timeout } = recorded;
    const selector = selectorOf(recorded);
    const on = { selector, ms: timeout ? Math.min(timeout, MAX_WAIT_MS) : undefined };
    if (type === 'keyDown' || type === 'keyUp') return this.#key(type, recorded.key ?? '');
    // The Recorder drops the keys that made a change, and with them the release of a modifier.
    this.#heldKeys.clear();
    switch (type) {
      case 'navigate': {
        const url = parseWebUrl(recorded.url ?? '')?.href;
        this.#scrolledTo.clear();
        return url ? [{ action: 'goto', url }] : 'it is no http or https page';
      }
      case 'click': {
        const action = CLICKS[recorded.button ?? 'primary'];
        if (!action) throw refuse('PEN clicks only with the left and right buttons.');
        return [{ action, ...on }];
      }
      case 'doubleClick':
        return [{ action: 'dblclick', ...on }];
      case 'hover':
        return [{ action: 'hover', ...on }];
      case 'change':
        return [{ action: 'type', ...on, text: recorded.value ?? '' }];
      case 'scroll': {
        const y = Math.round(recorded.y ?? 0);
        const distance = y - (this.#scrolledTo.get(selector) ?? 0);
        this.#scrolledTo.set(selector, y);
        return [{ action: 'scroll', ...on, text: y === 0 ? 'top' : String(distance) }];
      }
      case 'waitForElement': {
        const isPresence = recorded.visible !== false && recorded.count !== 0 && recorded.operator !== '<=';
        return isPresence ? [{ action: 'wait', ...on }] : 'PEN waits only for an element to appear';
      }
      case 'setViewport':
      case 'emulateNetworkConditions':
        return 'emulation is set with --device and --network-throttling, or pen_emulate';
      case 'waitForExpression':
      case 'customStep':
        return 'steps run no script';
      case 'close':
        return 'the page stays open to be measured';
      default:
        throw refuse(`The Recorder has no step of the type ${JSON.stringify(type.slice(0, 40))}.`);
    }
  }

  #key(type: 'keyDown' | 'keyUp', key: string): Step[] {
    const modifier = MODIFIER.exec(key)?.[1];
    if (modifier) this.#heldKeys[type === 'keyDown' ? 'add' : 'delete'](modifier);
    return modifier || type === 'keyUp'
      ? []
      : [{ action: 'press', text: [...this.#heldKeys, key].join('+') }];
  }
}
