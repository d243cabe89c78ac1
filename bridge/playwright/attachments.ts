import type { TestInfo } from '@playwright/test';
import type { CaptureKind, CaptureStore } from '../../shared/captures/capture.ts';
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
  await testInfo.attach(`${name}.md`, { body: result.text, contentType: 'text/markdown' });
  await testInfo.attach(`${name}.html`, { body: renderHtmlReport(result), contentType: 'text/html' });
  for (const { mimeType, base64 } of result.images ?? []) {
    await testInfo.attach(name, { body: Buffer.from(base64, 'base64'), contentType: mimeType });
  }
  const capture = result.captureId && (await captures.list()).find(({ id }) => id === result.captureId);
  if (capture && ATTACHED_KINDS.includes(capture.kind) && typeof capture.source === 'string') {
    await testInfo.attach(capture.name, { path: capture.source, contentType: 'application/json' });
  }
}
