import { z } from 'zod';

/** The file that Playwright's `context.storageState()` writes. */
export const storageStateSchema = z
  .object({
    cookies: z
      .array(
        z.object({
          name: z.string(),
          value: z.string(),
          domain: z.string().min(1),
          path: z.string().default('/'),
          /** Unix time in seconds, or -1 for a session cookie. */
          expires: z.number().default(-1),
          httpOnly: z.boolean().optional(),
          secure: z.boolean().optional(),
          sameSite: z.enum(['Strict', 'Lax', 'None']).optional(),
          partitionKey: z.string().optional(),
        }),
      )
      .optional(),
    origins: z
      .array(
        z.object({
          origin: z.url({ protocol: /^https?$/ }),
          localStorage: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
          indexedDB: z.array(z.unknown()).optional(),
        }),
      )
      .optional(),
  })
  .refine(({ cookies, origins }) => cookies ?? origins, 'It has neither cookies nor origins');

export type StorageState = z.infer<typeof storageStateSchema>;

/** What a launched browser signs in with. */
export interface SignIn {
  /** The one origin that gets the password and the headers. */
  origin?: string;
  basicAuth?: { username: string; password: string };
  headers: { name: string; value: string }[];
  storageState?: StorageState;
}
