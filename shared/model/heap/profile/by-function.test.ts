import { describe, expect, it } from 'vitest';
import { PEN_SCRIPT_URL } from '../../../base/identity.ts';
import { totalByFunction } from './by-function.ts';
import type { ProfileNode } from './read-profile.ts';

const call = (
  functionName: string,
  selfSize: number,
  children: unknown[] = [],
  url = 'app.js',
): ProfileNode => ({
  callFrame: { functionName, url, lineNumber: 0, columnNumber: 0 },
  selfSize,
  children,
});

describe('a heap profile by function', () => {
  it("counts recursion once, and leaves out PEN's own scripts", () => {
    const own = call('probe', 999, [call('map', 999)], PEN_SCRIPT_URL);
    const { totalBytes, functions } = totalByFunction(
      call('(root)', 0, [call('walk', 10, [call('walk', 20, [call('copy', 100)])]), own]),
    );
    expect(totalBytes).toBe(130);
    expect(
      functions.map(({ name, selfBytes, totalBytes, callers }) => [
        name,
        selfBytes,
        totalBytes,
        callers.length,
      ]),
    ).toEqual([
      ['copy', 100, 100, 2],
      ['walk', 30, 130, 1],
    ]);
  });

  it('takes any depth', () => {
    let node = call('deep', 1);
    for (let depth = 1; depth < 50_000; depth++) node = call('deep', 1, [node]);
    expect(totalByFunction(node).totalBytes).toBe(50_000);
  });

  it('refuses a node without a size', () => {
    expect(() => totalByFunction(call('(root)', 0, [{ selfSize: 'x' }]))).toThrow(/damaged/);
  });
});
