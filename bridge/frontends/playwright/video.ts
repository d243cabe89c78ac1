import type {
  BrowserContext,
  BrowserContextOptions,
  PlaywrightWorkerOptions,
  TestInfo,
  Video,
} from '@playwright/test';

/** Playwright applies its `video` option only to the context that it makes itself. */
export function videoFor(option: PlaywrightWorkerOptions['video'], testInfo: TestInfo, dir: string) {
  const { mode, size } = typeof option === 'string' ? { mode: option, size: undefined } : option;
  const { retry } = testInfo;
  const onlyWhen: Partial<Record<typeof mode, boolean>> = {
    off: false,
    'on-first-retry': retry === 1,
    'retry-with-video': retry === 1,
    'on-all-retries': retry > 0,
    'retain-on-first-failure': retry === 0,
  };
  const recordVideo: BrowserContextOptions['recordVideo'] =
    (onlyWhen[mode] ?? true) ? { dir, size } : undefined;
  const videos: (Video | null)[] = [];
  return {
    contextOptions: recordVideo ? { recordVideo } : {},
    follow(context: BrowserContext): void {
      if (!recordVideo) return;
      videos.push(...context.pages().map((page) => page.video()));
      context.on('page', (page) => videos.push(page.video()));
    },
    /** Call it once the context is closed. */
    async attach(): Promise<void> {
      const failed = testInfo.status !== testInfo.expectedStatus;
      if (mode.startsWith('retain') && !failed && retry === 0) return;
      if (mode === 'retain-on-failure' && !failed) return;
      // A page that never drew a frame has no file.
      await Promise.allSettled(
        videos.map(async (video) =>
          testInfo.attach('video', { path: await video?.path(), contentType: 'video/webm' }),
        ),
      );
    },
  };
}
