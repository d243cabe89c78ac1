import { expect, it } from 'vitest';
import { createQueryEngine } from './engine.ts';

const engine = createQueryEngine();
const sections = [
  { type: 'table', rows: [{ url: '/a', status: 404 }] },
  { type: 'json', value: { users: [{ id: 1 }, { id: null }] } },
  { type: 'text', text: '{"id": 12345678901234567891}' },
];
const json = JSON.stringify({ title: 'T', sections });

it.each([
  [1, '.users[].id', '1\nnull'],
  [1, 'def n: length; .users | n # a comment', '2'],
  [1, '$report.title', '"T"'],
  [2, '.id', '12345678901234567891'],
  [undefined, '.sections[0].rows[0].status', '404'],
])('with section %s as the value, runs %s', async (valueSection, program, results) => {
  expect(await engine.jq({ json, valueSection }, program)).toEqual({ results });
});

it('gives the shape when a program fails or finds nothing', async () => {
  const shape = '{users: [2 × {id: number|null}]}';
  expect(await engine.jq({ json, valueSection: 1 }, '.users.id')).toMatchObject({
    error: expect.stringMatching(/^Cannot index array/),
    shape,
  });
  expect(await engine.jq({ json, valueSection: 1 }, '.people')).toEqual({ results: 'null', shape });
  expect((await engine.jq({ json }, '.rows')).shape).toContain(
    '.sections[0].rows: [1 × {url: string, status: number}]',
  );
});

it("reads neither the server's environment nor its files", async () => {
  process.env.PEN_PLANTED = 'planted';
  expect((await engine.jq({ json }, '[env, $ENV]')).results).not.toContain('planted');
  const program = `"package" | modulemeta`;
  expect((await engine.jq({ json }, program)).error).toContain('module not found');
  expect(
    (await engine.jq({ json }, `import "package" as $p {search: "${process.cwd()}"}; $p`)).error,
  ).toBeDefined();
});

it('answers a search that would backtrack for ever', async () => {
  const text = `${'a'.repeat(60)}!\naa`;
  expect(await engine.search({ text, pattern: '^(a+)+$', skip: 0, take: 5 })).toEqual({
    total: 1,
    spans: [{ start: 62, end: 64 }],
  });
});
