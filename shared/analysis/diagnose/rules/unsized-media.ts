import type { Rule } from '../cause.ts';
import { nameOf, nameSome } from '../naming.ts';
import { saveBaseline, tryChange } from '../next-calls.ts';
import { blameShifts, costOfShifts } from '../shift-causes.ts';

const MOST_RULES = 3;

export const unsizedMedia: Rule = (recording) => {
  const shifts = blameShifts(recording).filter(({ rootCause }) => rootCause.kind === 'media');
  const cost = costOfShifts(recording, shifts);
  if (!cost) return [];
  const { score, ...rest } = cost;
  const blamed = shifts
    .toSorted((a, b) => b.value - a.value)
    .flatMap(({ rootCause }) => (rootCause.kind === 'media' ? [rootCause.image] : []));
  // Images that arrive in one frame make one shift, which only one of them is blamed for.
  const inView = recording.page.images.filter(
    (image) => !image.hasReservedSpace && image.height > 0 && image.top < recording.page.viewport.height,
  );
  const images = [...new Set([...blamed, ...inView])];
  const css = images
    .slice(0, MOST_RULES)
    .flatMap(({ element, width, height }) =>
      element.selector
        ? `${element.selector}{width:${Math.round(width)}px;height:${Math.round(height)}px}`
        : [],
    )
    .join('');
  return [
    {
      ...rest,
      rule: 'unsized-media',
      title: `Layout shift (${score}): unsized ${nameSome(
        images.map(({ url }) => nameOf(recording, url)),
        ', ',
        2,
      )}, with no width and height`,
      element: images[0].element,
      fix: `Give it width and height attributes (${Math.round(images[0].width)}×${Math.round(images[0].height)} here) or a CSS aspect-ratio.`,
      next: css ? tryChange(recording, 'Try it', { css }) : saveBaseline(recording),
      subjects: blamed.map(({ url }) => url),
    },
  ];
};
