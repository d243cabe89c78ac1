import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { TracedProfile } from '../cpu/profile-chunks.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import { threadKey } from './slices.ts';

/** The binding through which DevTools' live metrics report. */
const REPORTER = '__chromium_devtools_metrics_reporter';

/**
 * While DevTools is open, as it is for the panel, it runs a copy of web-vitals in the page, with no URL. That is
 * no more the page's work than PEN's scripts are, so it gets their URL. Only its text tells it from the page's
 * evaluated code, and only the trace of a load has the scripts' texts.
 */
export function withDevToolsScriptsNamed(trace: Gathered, profile: TracedProfile): TracedProfile {
  const ids = eventsNamed(trace, 'ScriptCatchup')
    .filter(
      (event) => threadKey(event) === threadKey(profile) && event.args.data?.sourceText?.includes(REPORTER),
    )
    .map(({ args }) => String(args.data?.scriptId));
  if (ids.length === 0) return profile;
  const nodes = profile.nodes.map((node) =>
    !node.callFrame.url && ids.includes(String(node.callFrame.scriptId))
      ? { ...node, callFrame: { ...node.callFrame, url: PEN_SCRIPT_URL } }
      : node,
  );
  return { ...profile, nodes };
}
