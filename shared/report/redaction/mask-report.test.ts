import { describe, expect, it } from 'vitest';
import type { Report } from '../report.ts';
import { maskReport, maskValue } from './mask-report.ts';

const M = '[masked]';

describe('maskValue', () => {
  it.each([
    [
      { user: 'ada', password: 'a b', otp: 1234 },
      { user: 'ada', password: M, otp: M },
    ],
    [{ credentials: { key: 'a', ttl: 5 } }, { credentials: { key: M, ttl: 5 } }],
    [{ session: { id: 'f00dfeed1', userId: 'c0ffee123' } }, { session: { id: M, userId: 'c0ffee123' } }],
    [
      { name: 'authToken', value: 'a' },
      { name: 'authToken', value: M },
    ],
    [
      { name: 'theme', value: 'dark', domain: 'a.test' },
      { name: 'theme', value: M, domain: 'a.test' },
    ],
    [
      { name: 'theme', cookieValue: 'dark' },
      { name: 'theme', cookieValue: M },
    ],
    [{ cookies: { theme: 'dark' } }, { cookies: { theme: M } }],
    [[['Authorization', 'Basic a']], [['Authorization', `Basic ${M}`]]],
    [
      { '/a?token=1': 1, '/a?token=2': 2 },
      { [`/a?token=${M} (1)`]: 1, [`/a?token=${M} (2)`]: 2 },
    ],
  ])('masks %j', (value, masked) => {
    const before = structuredClone(value);
    expect(maskValue(value)).toEqual(masked);
    expect(value).toEqual(before);
  });

  it('returns ordinary data as it is', () => {
    const value = {
      id: 'a1b2c3d4e5f6a1b2c3d4',
      key: 'row-12345678901234567',
      tokens: 512,
      name: 'a',
      value: 'b',
    };
    expect(maskValue(value)).toBe(value);
  });

  it('survives nesting that would overflow the stack', () => {
    const deep = JSON.parse(`${'['.repeat(50_000)}${']'.repeat(50_000)}`);
    expect(JSON.stringify(maskValue(deep))).toContain('nested too deeply');
  });
});

it('masks every part of a report but its images', () => {
  const url = '/a?token=planted';
  const report: Report = {
    kind: 'test',
    title: url,
    metrics: { token: 1 },
    summary: [url],
    findings: [{ rule: 'a', severity: 'info', title: 'a', location: { url }, next: { args: { url } } }],
    sections: [
      { type: 'table', columns: [], rows: [{ hidden: url }] },
      { type: 'list', items: [{ text: 'a', details: [url] }] },
      { type: 'text', text: url, language: 'js' },
      { type: 'json', value: { secret: 'planted' } },
    ],
    images: [{ mimeType: 'image/png', base64: 'eyJhbGciOiJI.eyJzdWIiOiIx.c2ln' }],
  };
  const masked = maskReport(report);
  expect(JSON.stringify(masked)).not.toContain('planted');
  expect(masked).toMatchObject({ metrics: { token: 1 }, images: report.images });
});

it('source lines are masked as code, and the pictures of a filmstrip stay whole', () => {
  const key = `AKIA${'B'.repeat(16)}`;
  const lines = ['const token = readToken();', 'const password = "hunter2hunter2";'];
  const { findings, charts } = maskReport({
    kind: 'triage',
    title: '',
    metrics: {},
    findings: [{ rule: 'x', severity: 'info', title: '', source: { firstLine: 1, lines } }],
    charts: [
      {
        type: 'filmstrip',
        title: '',
        aspectRatio: 1,
        frames: [{ atMs: 1, jpegBase64: `/9j/${key}/`, marks: [{ kind: 'lcp', label: key }] }],
      },
    ],
  });
  expect(findings?.[0].source?.lines[0]).toBe(lines[0]);
  expect(findings?.[0].source?.lines[1]).not.toContain('hunter2');
  expect(charts).toMatchObject([
    { frames: [{ jpegBase64: `/9j/${key}/`, marks: [{ label: expect.not.stringContaining(key) }] }] },
  ]);
});
