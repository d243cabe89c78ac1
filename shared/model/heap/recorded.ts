import type { Slot } from '../../base/slots.ts';

/** The IDs of the heap captures that this client recorded. Only those are mapped through the live page. */
export const recordedCaptures: Slot<Set<string>> = { create: () => new Set() };
