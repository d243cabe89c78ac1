import type { Collectors } from '../protocol/collectors.ts';
import type { BrowserCall, Page } from './context.ts';

type Request<Name extends keyof Collectors> = Parameters<Collectors[Name]>[0];
type Result<Name extends keyof Collectors> = Awaited<ReturnType<Collectors[Name]>>;

/** Opens the call's tab and runs a collector there. As a call's first step, that is one trip to the extension. */
export async function openAndCollect<Name extends keyof Collectors>(
  browser: BrowserCall,
  collector: Name,
  request: Request<Name>,
): Promise<{ page: Page; result: Result<Name> }> {
  const page = await browser.page({ collector, request });
  // The type system cannot pair a collector with its own request while the name is generic.
  const collect = page.collect[collector] as (request: Request<Name>) => Promise<Result<Name>>;
  return { page, result: await collect(request) };
}
