import { describe, expect, it } from 'vitest';
import { matchesPattern } from '../../../shared/model/experiment/url-pattern.ts';
import { experimentOf, planOf, tryWithout } from './experiment-plan.ts';

describe('experiment plan', () => {
  it('blocks the one request under any query, and not its look-alikes', () => {
    const pattern = planOf(tryWithout('http://localhost:3000/app.js?v=1').args ?? {}).block;
    expect(matchesPattern(pattern, 'http://localhost:3000/app.js?v=2')).toBe(true);
    expect(matchesPattern(pattern, 'http://localhost:3000/app.json')).toBe(false);
  });

  it('reads one pattern a line, and leaves out empty fields', () => {
    const { args } = experimentOf({ block: ' a.js \n\n*.woff2', defer: '\n', css: ' ', runs: '7' });
    expect(args).toEqual({ block: ['a.js', '*.woff2'], runs: 7 });
  });
});
