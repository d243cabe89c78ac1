/** The top-level keys under which the inspector's answer holds a CPU or heap profile. */
export const WRAPPER_KEYS = ['profile', 'result'];

/** The profile itself, whether it was saved bare, as `{ profile }` or as `{ result: { profile } }`. */
export function unwrapProfile(saved: unknown): Record<string, unknown> {
  const { profile, result } = Object(saved);
  return [profile, result?.profile].find((inner) => typeof inner === 'object' && inner) ?? Object(saved);
}
