import type { AuditCollectors } from './collectors/audits.ts';
import type { CensusCollectors } from './collectors/census.ts';
import type { ComponentCollectors } from './collectors/components.ts';
import type { ConsoleCollectors } from './collectors/console.ts';
import type { DiagnoseCollectors } from './collectors/diagnose.ts';
import type { ElementCollectors } from './collectors/elements.ts';
import type { ExperimentCollectors } from './collectors/experiment.ts';
import type { NetworkCollectors } from './collectors/network.ts';
import type { PageCollectors } from './collectors/page.ts';
import type { RecorderCollectors } from './collectors/recorder.ts';
import type { SourceCollectors } from './collectors/source-maps.ts';
import type { StylingCollectors } from './collectors/styling.ts';
import type { TraceCollectors } from './collectors/trace.ts';

/**
 * Everything that the service worker does to a tab. Each takes at most one argument.
 * Arguments and results travel as JSON: no Map, typed array, NaN or Infinity.
 */
export type Collectors = PageCollectors &
  ConsoleCollectors &
  NetworkCollectors &
  TraceCollectors &
  CensusCollectors &
  SourceCollectors &
  AuditCollectors &
  ExperimentCollectors &
  DiagnoseCollectors &
  ComponentCollectors &
  StylingCollectors &
  RecorderCollectors &
  ElementCollectors;

/** The quick collectors that change no setting and leave nothing to undo, so that a reply need not wait for its call to end. */
export const LEAVE_NOTHING: ReadonlySet<string> = new Set<keyof Collectors>([
  'evaluate',
  'listRequests',
  'readConsole',
  'readRequests',
  'requestDetail',
]);

/** An interface as seen from the other side of a thread or a socket. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};
