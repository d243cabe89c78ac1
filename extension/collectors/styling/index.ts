import { z } from 'zod/mini';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { splitStack } from '../../../shared/model/console/error-stack.ts';
import type { StylingCollectors } from '../../../shared/protocol/collectors/styling.ts';
import type { CodeLocation } from '../../../shared/report/location.ts';
import type { Collecting } from '../collector.ts';
import { runInEveryNewDocument } from '../page/every-document.ts';
import { GLIDING } from '../page/glide.ts';
import { findCssRules } from './css-rules.ts';
import { endFrameCount, startFrameCount } from './frame-counter.ts';
import { evaluateWithElements } from './page-elements.ts';
import { scanPaintEffects } from './paint-effects.ts';
import { watchStyling } from './style-watcher.ts';

/** As long as slow-jank waits, so that the two counts compare. */
const MOST_WAITING_MS = 3000;
const KEY = 'pen.styling';
const WATCH = `window[Symbol.for('${KEY}')]`;
const SOURCE_URL = `\n//# sourceURL=${PEN_SCRIPT_URL}`;

const noted = { element: z.number(), stack: z.optional(z.string()) };
/** It comes from the page's own world, where the page could have put anything. */
const readingSchema = z.object({
  animations: z.array(
    z.object({
      ...noted,
      kind: z.enum(['transition', 'keyframes', 'web-animation', 'inline-style']),
      name: z.optional(z.string()),
      properties: z.array(z.string()),
      startMs: z.number(),
      endMs: z.number(),
      writes: z.optional(z.number()),
    }),
  ),
  changes: z.array(
    z.object({
      ...noted,
      atMs: z.number(),
      kind: z.enum(['property', 'attribute', 'stylesheet']),
      name: z.string(),
      value: z.optional(z.string()),
      descendants: z.number(),
    }),
  ),
  insertions: z.array(z.object({ atMs: z.number(), elements: z.number() })),
});

const effectsSchema = z.object({
  effects: z.array(
    z.object({
      property: z.string(),
      value: z.string(),
      element: z.number(),
      elements: z.number(),
      area: z.number(),
    }),
  ),
});

/** V8 puts the receiver's type before a name here, as it does in no trace. */
const framesOf = (stack = ''): CodeLocation[] =>
  splitStack(stack)
    .stack.filter(({ url }) => url !== PEN_SCRIPT_URL)
    .map((frame) => ({
      ...frame,
      functionName: /([\w$]+)(?: \[as .*)?$/.exec(frame.functionName ?? '')?.[1],
    }));

export const stylingCollectors: Collecting<StylingCollectors> = {
  async watchStyling(scope) {
    scope.onCallEnd(() =>
      scope.tab.send('Runtime.evaluate', { expression: `${WATCH}?.stop()${SOURCE_URL}`, silent: true }),
    );
    await runInEveryNewDocument(scope, `(${watchStyling})('${KEY}');${SOURCE_URL}`);
  },

  async readStyling({ tab }) {
    const { value, elementAt } = await evaluateWithElements(
      tab,
      `({ ...${WATCH}?.read(), elements: ${WATCH}?.elements })`,
    );
    const { data } = readingSchema.safeParse(value);
    const resolve = <Note extends { element: number; stack?: string }>({
      element,
      stack,
      ...note
    }: Note) => ({
      ...note,
      element: elementAt(element),
      stack: framesOf(stack),
    });
    return data && { ...data, animations: data.animations.map(resolve), changes: data.changes.map(resolve) };
  },

  async findPaintEffects({ tab }) {
    const { value, elementAt } = await evaluateWithElements(
      tab,
      `(${scanPaintEffects})()`,
      await tab.isolatedWorld(),
    );
    const { effects = [] } = effectsSchema.safeParse(value).data ?? {};
    return effects.map((effect) => ({ ...effect, element: elementAt(effect.element) }));
  },

  findCssRules,

  async countFrames(scope) {
    scope.onCallEnd(() => scope.tab.inPage(endFrameCount, 0));
    await scope.tab.inPage(startFrameCount);
  },

  droppedFrames: ({ tab }) => tab.inPage(endFrameCount, MOST_WAITING_MS),

  glideInput({ state }) {
    state.get(GLIDING).isOn = true;
  },
};
