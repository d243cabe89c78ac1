import type { Build } from '../../../model/owners/build.ts';
import type { NextStep } from '../../../report/report.ts';
import { NOTICEABLE_BYTES } from '../estimate.ts';
import type { Weighed } from './packages.ts';

/** Source is about this many times as long before it is minified. */
export const UNMINIFIED_RATIO = 2.5;
/** Less is not worth a line, where it was not measured how much of it runs. */
const LEAST_SIZE_BYTES = 150_000;

/** What a page's bytes are judged by. */
export interface Scale {
  page: Weighed;
  build: Build;
  hasCoverage: boolean;
}

export const leastBytesOf = ({ hasCoverage }: Scale): number =>
  hasCoverage ? NOTICEABLE_BYTES : LEAST_SIZE_BYTES;

export function baseline({ pageUrl }: Weighed): NextStep {
  return { text: 'Before editing', tool: 'pen_experiment', args: { url: pageUrl, save: 'before' } };
}
