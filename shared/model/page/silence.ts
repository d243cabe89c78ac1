/** What can be read of a page while a script has its main thread. */
export interface Pulse {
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
  /** There is no pulse, as in a long layout, a synchronous request or a dialog that PEN did not see open. */
  blocked: 30_000,
  /** An endless loop can allocate too, so even a page that changes is given up at some point. */
  overlong: 60_000,
};

/** One stretch in which a page's main thread does not answer. Tells a busy page from one that hangs. */
export class Silence {
  #first?: Pulse;
  #lastChange?: Pulse;
  #latest?: Pulse;
  #unheardSince?: number;

  asked(nowMs: number): void {
    this.#unheardSince ??= nowMs;
  }

  heard(pulse: Pulse): void {
    this.#unheardSince = undefined;
    this.#first ??= pulse;
    if (pulse.state !== this.#lastChange?.state) this.#lastChange = pulse;
    this.#latest = pulse;
  }

  /** No silence shorter than `allowedMs` is a hang. Every limit grows with the emulated `slowdown`. */
  hang(nowMs: number, allowedMs: number, slowdown: number): Hang | undefined {
    const cpuSince = (pulse?: Pulse): number => (this.#latest?.cpuMs ?? 0) - (pulse?.cpuMs ?? 0);
    const spans: Hang[] = [
      { kind: 'stalled', ms: cpuSince(this.#lastChange) },
      { kind: 'blocked', ms: nowMs - (this.#unheardSince ?? nowMs) },
      { kind: 'overlong', ms: cpuSince(this.#first) },
    ];
    return spans.find(({ kind, ms }) => ms > Math.max(LIMITS_MS[kind], allowedMs) * slowdown);
  }
}
