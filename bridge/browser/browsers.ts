import { PenError } from '../../shared/pen-error.ts';
import type { Log } from '../runtime/log.ts';
import type { Options } from '../runtime/options.ts';
import type { Browsers, OpenCall } from './browser-client.ts';

const refuse = async (): Promise<never> => {
  throw new PenError(
    'No browser is connected.',
    'This build has no browser link.',
    'Use a tool that reads files.',
  );
};

export function createBrowsers(_options: Options, _log: Log): Browsers {
  const call: OpenCall = {
    page: refuse,
    browser: refuse,
    listPages: refuse,
    select: refuse,
    closePage: refuse,
    checkAccess: refuse,
    lock: refuse,
    keepLock() {},
    notes: () => [],
    async end() {},
    report() {},
  };
  const survey = async () => ({ browsers: [], problems: [] });
  return { client: () => ({ openCall: () => call, survey, async close() {} }), async close() {} };
}
