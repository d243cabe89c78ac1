import { z } from 'zod';

export const stepSchema = z.strictObject({
  action: z.enum([
    'click',
    'type',
    'press',
    'hover',
    'scroll',
    'wait',
    'goto',
    'back',
    'reload',
    'dialog',
    'dblclick',
    'rightclick',
    'drag',
    'check',
    'select',
    'upload',
  ]),
  selector: z.string().optional(),
  text: z.string().optional(),
  url: z.string().optional(),
  ms: z.number().min(0).max(30_000).optional(),
});

export const MAX_STEPS = 100;

/** Steps are explained once, in the server's instructions and in pen_interact, to keep the tool list small. */
export const stepsSchema = z.array(stepSchema).max(MAX_STEPS);

export type Step = z.infer<typeof stepSchema>;

export interface UploadedFile {
  name: string;
  type: string;
  base64: string;
}

/** A step as the extension gets it: an upload comes with its file, which the caller has read. */
export type PreparedStep = Step & { file?: UploadedFile };
