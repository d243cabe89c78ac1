import type { Connection, Protocol } from 'puppeteer-core';
import { isDevelopmentHost } from '../../shared/model/access/policy.ts';

/** Notes on the certificates that the browser has refused since a time. */
export type RefusedCertificates = (sinceMs: number) => string[];

const MAX_NOTES = 3;

/**
 * Accepts a bad certificate on a local development origin, or with `everywhere` on any. Chrome reports a request that is
 * refused this way as merely aborted, so the reasons are kept here.
 */
export async function judgeCertificates(pipe: Connection, everywhere: boolean): Promise<RefusedCertificates> {
  const refused = new Map<string, { errorType: string; atMs: number }>();
  pipe.on('Security.certificateError', (event) => {
    const { eventId, errorType, requestURL }: Protocol.Security.CertificateErrorEvent = Object(event);
    const url = URL.canParse(requestURL) ? new URL(requestURL) : undefined;
    const accepted = everywhere || isDevelopmentHost(url?.hostname ?? '');
    if (!accepted && url) refused.set(url.origin, { errorType, atMs: Date.now() });
    const action = accepted ? 'continue' : 'cancel';
    pipe.send('Security.handleCertificateError', { eventId, action }).catch(() => {});
  });
  // These commands are deprecated. A browser without them shows its warning page, which PEN explains.
  await pipe
    .send('Security.enable')
    .then(() => pipe.send('Security.setOverrideCertificateErrors', { override: true }))
    .catch(() =>
      everywhere ? pipe.send('Security.setIgnoreCertificateErrors', { ignore: true }) : undefined,
    );
  return (sinceMs) =>
    [...refused]
      .filter(([, { atMs }]) => atMs >= sinceMs)
      .slice(0, MAX_NOTES)
      .map(
        ([origin, { errorType }]) =>
          `The certificate of ${origin} was refused (${errorType}). To accept it, start PEN with --ignore-https-errors.`,
      );
}
