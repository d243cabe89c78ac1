import type { LighthouseRequest } from '../../../shared/protocol/lighthouse.ts';
import type { Report } from '../../../shared/report/report.ts';

export interface WorkerInput extends LighthouseRequest {
  sessionId: string;
}

export type Outcome = { report: Report } | { failure: string; code?: string };

/** Answers and events share one port, because Lighthouse relies on their order. */
export type ToWorker =
  | { type: 'answer'; id: number; result?: unknown; error?: string }
  | { type: 'event'; sessionId: string; method: string; params: unknown }
  | { type: 'attached'; sessionId: string; childId: string };

export type FromWorker =
  | { type: 'command'; id: number; sessionId: string; method: string; params: unknown }
  | { type: 'done'; outcome: Outcome };
