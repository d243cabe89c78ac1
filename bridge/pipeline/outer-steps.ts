import { type ErrorParts, toPenError } from '../../shared/base/pen-error.ts';
import { shorten } from '../../shared/report/budget/shorten.ts';
import { estimateTokens } from '../../shared/report/budget/tokens.ts';
import { renderError } from '../../shared/report/format/render.ts';
import { maskText } from '../../shared/report/redaction/mask-text.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Call } from './call.ts';
import type { Hide } from './hide-sign-in.ts';
import type { Reply } from './session.ts';

/** Far more than any sentence of ours. Only a page's text quoted in an error comes near it. */
const MAX_PART_CHARS = 2000;

export function errorReply({ what, why, next }: ErrorParts, redact: boolean, notes: string[] = []): Reply {
  const part = (text: string): string => shorten(redact ? maskText(text) : text, MAX_PART_CHARS);
  const text = renderError({ what: part(what), why: part(why), next: part(next) }, notes.map(part));
  return { text, images: [], isError: true };
}

/** An error can quote the page, so `hide` sees it before it is cut or logged. */
export const answerFailure =
  (hide: Hide = (data) => data): Step<Call> =>
  async (call, next) => {
    const { signal, options, log, browser } = call.context;
    try {
      await next();
    } catch (thrown) {
      // Once a call is stopped, whatever else goes wrong is a consequence.
      const { what, why, next } = toPenError(signal.aborted ? signal.reason : thrown);
      call.error = hide({ what, why, next });
      if (thrown instanceof Error && thrown.name !== 'PenError')
        log.debug(maskText(hide(thrown.stack ?? thrown.message)));
      call.reply = errorReply(call.error, options.redact, hide(browser.notes()));
    }
  };

/** The caller's next call must find the tab as it was, and the locks free. */
export const endBrowserCall: Step<Call> = async ({ context }, next) => {
  try {
    await next();
  } finally {
    await context.browser.end();
  }
};

export const showInPanel: Step<Call> = async (call, next) => {
  await next();
  const { text = '', isError = true } = call.reply ?? {};
  call.context.browser.report({ text, tokens: estimateTokens(text), isError });
};
