/** What can be read of a page while a script has its main thread. */
export interface ThreadSample {
  /** Processor time of the main thread. Unlike the clock, it does not run faster on a loaded machine. */
  cpuMs: number;
  /** Its heap size, nodes and layouts. A page that gets anywhere changes one of them. */
  state: string;
}

export interface Hang {
  kind: keyof typeof LIMITS_MS;
  ms: number;
}

const LIMITS_MS = {
  /** A script runs and nothing changes. */
  stalled: 10_000,
  /** The counters cannot be read, as in a long layout, a synchronous request or a dialog that PEN did not see open. */
  blocked: 30_000,
  /** An endless loop can allocate too, so even a page that changes is given up at some point. */
  overlong: 60_000,
};

/** One stretch in which a page's main thread does not answer. Tells a busy page from one that hangs. */
export class HangDetector {
  #first?: ThreadSample;
  #lastChange?: ThreadSample;
  #latest?: ThreadSample;
  #unheardSince?: number;

  asked(nowMs: number): void {
    this.#unheardSince ??= nowMs;
  }

  heard(sample: ThreadSample): void {
    this.#unheardSince = undefined;
    this.#first ??= sample;
    if (sample.state !== this.#lastChange?.state) this.#lastChange = sample;
    this.#latest = sample;
  }

  /** A wait shorter than `allowedMs` is never a hang. Every limit grows with the emulated `slowdown`. */
  hang(nowMs: number, allowedMs: number, slowdown: number): Hang | undefined {
    const cpuSince = (sample?: ThreadSample): number => (this.#latest?.cpuMs ?? 0) - (sample?.cpuMs ?? 0);
    const spans: Hang[] = [
      { kind: 'stalled', ms: cpuSince(this.#lastChange) },
      { kind: 'blocked', ms: nowMs - (this.#unheardSince ?? nowMs) },
      { kind: 'overlong', ms: cpuSince(this.#first) },
    ];
    return spans.find(({ kind, ms }) => ms > Math.max(LIMITS_MS[kind], allowedMs) * slowdown);
  }
}
