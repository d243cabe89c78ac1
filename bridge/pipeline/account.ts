export interface Spending {
  calls: number;
  tokens: number;
}

const WARN_AT = 0.9;

/** The estimated tokens returned to one client. */
export class Account {
  readonly byTool = new Map<string, Spending>();
  tokens = 0;
  /** What the config allows. */
  totalTokens?: number;

  add(tool: string, tokens: number): void {
    const before = this.byTool.get(tool) ?? { calls: 0, tokens: 0 };
    this.byTool.set(tool, { calls: before.calls + 1, tokens: before.tokens + tokens });
    this.tokens += tokens;
  }

  /** The share of the default budgets that replies still get. */
  get allowance(): number {
    const spent = this.tokens / (this.totalTokens ?? Infinity);
    if (spent >= 1) return 0.25;
    return spent >= WARN_AT ? 0.5 : 1;
  }
}
