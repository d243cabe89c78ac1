import { expect } from '@playwright/test';
import type { ToolReply } from './mcp.ts';

/** Every error says what happened, the likely cause and the next step; and none is one that PEN did not foresee. */
export function expectError(reply: ToolReply, what: RegExp): void {
  expect(reply.text).toMatch(/^Error: .+\nCause: .+\nNext: .+/);
  expect(reply.text).not.toContain('failed unexpectedly');
  expect(reply.text).toMatch(what);
  expect(reply.isError).toBe(true);
}

export function targetIdIn(text: string): string {
  return /Target ID: (\w+)/.exec(text)?.[1] ?? '';
}
