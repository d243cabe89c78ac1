import type { PaintEffect } from '../../../shared/model/styling/styling.ts';

type Found = Omit<PaintEffect, 'element'> & { element: number };

/** Runs in the page, after the recording. It finds the styles in view whose cost grows with the pixels they cover. */
export function scanPaintEffects(): { elements: Element[]; effects: Found[] } {
  const MOST_ELEMENTS = 20_000;
  const WIDE_BLUR_PX = 16;
  const hasWideBlur = (value: string): boolean =>
    [...value.matchAll(/\S+px \S+px ([\d.]+)px/g)].some(([, blur]) => Number(blur) >= WIDE_BLUR_PX);
  const COSTLY: Record<string, (value: string) => boolean> = {
    'backdrop-filter': (value) => value !== 'none',
    filter: (value) => /blur|drop-shadow|url/.test(value),
    'box-shadow': hasWideBlur,
    'text-shadow': hasWideBlur,
    'mix-blend-mode': (value) => value !== 'normal',
    'background-attachment': (value) => value.includes('fixed'),
  };
  const elements: Element[] = [];
  const effects = new Map<string, Found & { largest: number }>();
  for (const element of [...document.querySelectorAll('*')].slice(0, MOST_ELEMENTS)) {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const [width, height] = [
      Math.min(right, innerWidth) - Math.max(left, 0),
      Math.min(bottom, innerHeight) - Math.max(top, 0),
    ];
    if (
      width <= 0 ||
      height <= 0 ||
      !element.checkVisibility({ opacityProperty: true, visibilityProperty: true })
    )
      continue;
    const area = (width * height) / (innerWidth * innerHeight);
    const style = getComputedStyle(element);
    for (const [property, isCostly] of Object.entries(COSTLY)) {
      const value = style.getPropertyValue(property);
      if (!isCostly(value)) continue;
      const effect = effects.get(property) ?? {
        property,
        value,
        element: effects.size,
        elements: 0,
        area: 0,
        largest: 0,
      };
      effects.set(property, effect);
      effect.elements++;
      effect.area += area;
      if (area <= effect.largest) continue;
      Object.assign(effect, { value, largest: area });
      elements[effect.element] = element;
    }
  }
  return { elements, effects: [...effects.values()] };
}
