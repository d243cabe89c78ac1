import { toBase64 } from '../../base/base64.ts';
import { PenError } from '../../base/pen-error.ts';
import { bytes, clip } from '../../base/units.ts';
import type { PreparedStep, Step } from '../../model/page/steps.ts';
import type { ToolContext } from '../context.ts';

const MAX_UPLOAD_BYTES = 20_000_000;

/** The types that pages commonly check an upload for. A browser, too, gives none for an ending that it does not know. */
const TYPES = new Map(
  Object.entries({
    png: 'image/png',
    jpg: 'image/jpeg',
    jpeg: 'image/jpeg',
    gif: 'image/gif',
    webp: 'image/webp',
    avif: 'image/avif',
    svg: 'image/svg+xml',
    mp3: 'audio/mpeg',
    mp4: 'video/mp4',
    webm: 'video/webm',
    txt: 'text/plain',
    md: 'text/markdown',
    csv: 'text/csv',
    html: 'text/html',
    xml: 'text/xml',
    json: 'application/json',
    pdf: 'application/pdf',
    zip: 'application/zip',
    xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    docx: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
  }),
);

/** Reads the file of every upload step, as far as the caller may read files, before any step runs. */
export async function withUploads(steps: Step[], files: ToolContext['files']): Promise<PreparedStep[]> {
  let totalBytes = 0;
  const prepare = async (step: Step): Promise<PreparedStep> => {
    if (step.action !== 'upload' || !step.text) return step;
    const content = await files.readBytes(step.text);
    totalBytes += content.length;
    if (totalBytes > MAX_UPLOAD_BYTES) {
      const why = `The uploads of one call may hold ${bytes(MAX_UPLOAD_BYTES)} together.`;
      throw new PenError(`${clip(step.text, 120)} is too large to upload.`, why, 'Use a smaller file.');
    }
    const name = step.text.replace(/^.*[\\/]/, '');
    const type = TYPES.get(name.replace(/^.*\./, '').toLowerCase()) ?? '';
    return { ...step, file: { name, type, base64: toBase64(content) } };
  };
  return Promise.all(steps.map(prepare));
}
