import { writeFile } from 'node:fs/promises';
import type { TestInfo } from '@playwright/test';
import type { CaptureKind, CaptureStore } from '../../../shared/model/captures/capture.ts';
import { renderHtmlReport } from '../html-report/report-page.ts';
import type { PenResult } from './api.ts';

/** Heap snapshots are left out: they are large, and hold the page's strings unmasked. */
const ATTACHED_KINDS: CaptureKind[] = ['trace', 'cpuprofile'];

/** The text, the HTML report, any image, and the recording that DevTools opens. */
export async function attachResult(
  testInfo: TestInfo,
  name: string,
  result: PenResult,
  captures: Pick<CaptureStore, 'list'>,
): Promise<void> {
  // As files: the terminal reporters print the start of any text that is attached as a body.
  const attach = async (extension: string, contentType: string, content: string | Buffer): Promise<void> => {
    const path = testInfo.outputPath(`${name}-${testInfo.attachments.length + 1}.${extension}`);
    await writeFile(path, content);
    testInfo.attachments.push({ name: `${name}.${extension}`, contentType, path });
  };
  await attach('md', 'text/markdown', result.text);
  await attach('html', 'text/html', renderHtmlReport(result));
  for (const { mimeType, base64 } of result.images ?? []) {
    await attach(mimeType.replace('image/', ''), mimeType, Buffer.from(base64, 'base64'));
  }
  const capture = result.captureId && (await captures.list()).find(({ id }) => id === result.captureId);
  if (capture && ATTACHED_KINDS.includes(capture.kind) && typeof capture.source === 'string') {
    await testInfo.attach(capture.name, { path: capture.source, contentType: 'application/json' });
  }
}
