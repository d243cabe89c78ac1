import { PenError } from '../../shared/base/pen-error.ts';
import { clip, duration } from '../../shared/base/units.ts';
import { renderReport } from '../../shared/report/format/render.ts';
import { maskReport } from '../../shared/report/redaction/mask-report.ts';
import { newId } from '../store/disk-store.ts';
import type { Reply } from './session.ts';

/** A call that goes on after its caller has been answered. */
export interface Job {
  id: string;
  tool: string;
  startedAt: number;
  /** The latest progress message. */
  activity(): string | undefined;
  cancel(): void;
  /** Never rejects. */
  done: Promise<Reply>;
  finished: boolean;
}

const KEPT_FINISHED = 20;

/** One client's jobs. They end with it. */
export class Jobs {
  readonly #jobs = new Map<string, Job>();
  /** How long a caller is kept waiting, for a call or for its job. The config sets it. */
  patienceMs = 0;

  add(call: Omit<Job, 'id' | 'finished'>): Job {
    const done = call.done.then(({ report: _report, ...reply }) => {
      job.finished = true;
      const finished = this.list().filter((other) => other.finished);
      for (const { id } of finished.slice(KEPT_FINISHED)) this.#jobs.delete(id);
      return reply;
    });
    const job: Job = { ...call, id: newId('job'), done, finished: false };
    this.#jobs.set(job.id, job);
    return job;
  }

  get(id: string): Job {
    const job = this.#jobs.get(id);
    if (job) return job;
    throw new PenError(
      `There is no job with the ID ${clip(id, 80)}.`,
      `A job ends with the client that started it, and only its latest ${KEPT_FINISHED} finished jobs are kept.`,
      'Call pen_output with no arguments to list jobs and outputs, or run the tool again.',
    );
  }

  /** Newest first. */
  list(): Job[] {
    return [...this.#jobs.values()].reverse();
  }
}

export function stillRunning({ id, tool, startedAt, activity }: Job): Reply {
  const doing = activity();
  const report = maskReport({
    kind: 'job',
    title: `${tool} is still running as ${id}`,
    metrics: {},
    summary: [`${duration(Date.now() - startedAt)} so far${doing ? `: ${doing}` : ''}`],
    next: [{ text: 'Wait for its result', tool: 'pen_output', args: { id } }],
  });
  return { text: renderReport(report), images: [], isError: false, report };
}
