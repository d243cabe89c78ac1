import { z } from 'zod/mini';

const release = z.object({ protocol: z.number(), version: z.string() });

export const chunkSchema = z.object({ part: z.string(), last: z.boolean() });

/** A client's first frame. The token proves that it could read the host's owner-only listing. */
export const greetingSchema = z.object({ token: z.string() });

/** The host's first frame. Its shape never changes, so that any two releases can tell that they differ. */
export const welcomeSchema = z.object({ host: release, extension: release });

export type Welcome = z.infer<typeof welcomeSchema>;

export const extensionMessageSchema = z.union([
  z.extend(chunkSchema, { type: z.literal('chunk'), client: z.number() }),
  z.extend(release, { type: z.literal('hello') }),
  z.object({ type: z.literal('drop'), client: z.number() }),
  z.extend(release, { type: z.literal('panel'), targetId: z.string(), product: z.string() }),
  z.extend(chunkSchema, { type: z.literal('panel chunk') }),
]);
