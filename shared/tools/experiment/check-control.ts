import { distortions, MAX_PLAIN_LOADS } from '../../analysis/experiment/distortion.ts';
import type { Run } from '../../model/experiment/run.ts';
import type { Loader } from './loader.ts';

/** Loads the page with none of the experiment's machinery. Says how the control differs from that, if it does. */
export async function checkControl(
  loader: Pick<Loader, 'measure'>,
  control: Run[],
): Promise<string | undefined> {
  const plain: Run[] = [];
  let found: string[];
  do {
    plain.push(await loader.measure('plain'));
    found = distortions(plain, control);
  } while (found.length > 0 && plain.length < MAX_PLAIN_LOADS);
  return found.length > 0 ? `The control does not behave like a plain load: ${found.join('; ')}.` : undefined;
}
