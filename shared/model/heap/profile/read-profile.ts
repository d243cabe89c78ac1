import { messageOf, PenError } from '../../../base/pen-error.ts';
import { bytes } from '../../../base/units.ts';
import { unwrapProfile } from '../../captures/unwrap-profile.ts';

/** It is parsed as one string, and V8's longest is 512 MB. */
const MAX_PROFILE_BYTES = 500_000_000;

export interface ProfileNode {
  callFrame?: {
    functionName?: string;
    url?: string;
    lineNumber?: number;
    columnNumber?: number;
    scriptId?: string;
  };
  selfSize: number;
  children?: unknown[];
}

export function damagedProfile(why: string): PenError {
  return new PenError(
    'The heap profile is truncated or damaged.',
    why,
    'Record it again with pen_heap_sampling, or save it again from DevTools.',
  );
}

export function isProfileNode(value: unknown): value is ProfileNode {
  if (typeof value !== 'object' || value === null || !('selfSize' in value)) return false;
  const hasList = !('children' in value) || Array.isArray(value.children);
  return hasList && typeof value.selfSize === 'number' && value.selfSize >= 0;
}

export async function readProfile(
  chunks: AsyncIterable<Uint8Array>,
): Promise<{ head: ProfileNode; sampleCount?: number }> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of chunks) {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > MAX_PROFILE_BYTES)
      throw new PenError(
        'The heap profile is too large.',
        `The limit is ${bytes(MAX_PROFILE_BYTES)}.`,
        'Record for a shorter time, or with a larger samplingInterval.',
      );
  }
  let profile: { head?: unknown; samples?: unknown };
  try {
    profile = unwrapProfile(JSON.parse(text));
  } catch (error) {
    throw damagedProfile(`It is not valid JSON (${messageOf(error).slice(0, 100)}).`);
  }
  if (!isProfileNode(profile.head))
    throw damagedProfile('It has no "head" with a "selfSize" that is a number.');
  return {
    head: profile.head,
    sampleCount: Array.isArray(profile.samples) ? profile.samples.length : undefined,
  };
}
