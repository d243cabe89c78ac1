import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PenError } from '../../shared/base/pen-error.ts';
import { deferred } from '../../shared/base/waiting.ts';
import { estimateTokens } from '../../shared/report/budget/tokens.ts';
import type { Report } from '../../shared/report/report.ts';
import { testRuntime } from '../runtime/test-runtime.ts';

const listOf = (length: number, suffix = ''): Report => ({
  kind: 'test',
  title: 'List',
  metrics: {},
  sections: [{ type: 'list', items: Array.from({ length }, (_, i) => ({ text: `item ${i}${suffix}` })) }],
});
const long = { run: async () => listOf(1000) };
const lineCount = (text: string): number => text.split('\n').length;
const idIn = (text: string): string => /(out|job)-[\da-f]+/.exec(text)?.[0] ?? '';

describe('budgets', () => {
  it.each([
    [{}, {}, 60],
    [{ maxLines: 40 }, {}, 40],
    [{ maxLines: 40, tools: { pen_test: { maxLines: 30 } } }, {}, 30],
    [{ maxLines: 40, tools: { pen_test: { maxLines: 30 } } }, { maxOutputLines: 900 }, 900],
    [{ truncate: false }, {}, 1002],
  ])('with the config %j and the call %j give %i lines', async (output, args, lines) => {
    expect(lineCount(await testRuntime({ ...long, lines: 60 }, { output }).text('pen_test', args))).toBe(
      lines,
    );
  });

  it('stop at 8,000 bytes, or 48,000 when the caller asks for more', async () => {
    const { text } = testRuntime({ run: async () => listOf(1000, ' and so on'.repeat(20)) });
    const usual = Buffer.byteLength(await text('pen_test'));
    const lifted = Buffer.byteLength(await text('pen_test', { maxOutputLines: 10_000 }));
    expect([Math.ceil(usual / 1000), Math.ceil(lifted / 1000)]).toEqual([8, 48]);
  });

  it('can block, naming an output that can still be read', async () => {
    const { session, text } = testRuntime(long, { output: { onOverflow: 'block' } });
    const reply = await session.call('pen_test', {});
    expect(reply.isError).toBe(true);
    expect(reply.text).not.toContain('item 0');
    expect(await text('pen_output', { id: idIn(reply.text), start: -1 })).toContain('item 999');
  });

  it("use the config's notice, and flag a result under its minimum length", async () => {
    const output = { maxLines: 10, minLength: 20, notice: '{omitted} of {total} in {id}' };
    expect(await testRuntime(long, { output }).text('pen_test')).toMatch(/\n994 of 1,002 in out-\w+$/);
    expect(await testRuntime({ run: async () => listOf(0) }, { output }).text('pen_test')).toContain(
      '⚠ The result is empty',
    );
  });

  it('never cut an image or an error', async () => {
    const images = [{ mimeType: 'image/png', base64: 'A'.repeat(100_000) }];
    const pictured = testRuntime({ run: async () => ({ ...listOf(9), images }) });
    expect((await pictured.session.call('pen_test', { maxOutputLines: 1 })).images).toEqual(images);
    const failing = testRuntime({
      run: () => Promise.reject(new PenError('No /a?token=x.', 'Why.', 'Next.')),
    });
    expect(await failing.text('pen_test', { maxOutputLines: 1 })).toMatch(
      /^Error: No \/a\?token=\[masked\].*\nCause: Why.\nNext: Next.$/,
    );
  });

  it('tighten, with a warning, once a client has spent 90% of its total', async () => {
    const { runtime, text } = testRuntime(long, { output: { totalTokens: 1500 } });
    const replies = [
      await text('pen_test'),
      await text('pen_test'),
      await text('pen_test'),
      await text('pen_test'),
    ];
    expect(replies.map(lineCount)).toEqual([100, 100, 100, 25]);
    expect(replies[3]).toMatch(/⚠ [\d,]+ of 1,500 tokens spent/);
    const spent = replies.reduce((sum, reply) => sum + estimateTokens(reply), 0);
    expect(await text('pen_status')).toContain(`| pen_test | 4 | ${spent.toLocaleString('en-US')} |`);
    expect(lineCount((await runtime.createSession({ name: 'other' }).call('pen_test', {})).text)).toBe(100);
  });
});

describe('the store', () => {
  it('holds only masked text, for its owner only', async () => {
    const { options, text } = testRuntime({ run: async () => listOf(500, ' /a?api_key=planted') });
    await text('pen_test');
    const folder = join(options.home, 'outputs');
    const files = readdirSync(folder).map((file) => join(folder, file));
    expect(files).toHaveLength(3);
    for (const file of files) expect(readFileSync(file, 'utf8')).not.toContain('planted');
    if (process.platform !== 'win32')
      for (const path of [options.home, folder, ...files]) expect(statSync(path).mode & 0o077).toBe(0);
  });

  it('shows secrets with --no-redact', async () => {
    expect(
      await testRuntime({ run: async () => listOf(1, '?token=planted') }, {}, { redact: false }).text(
        'pen_test',
      ),
    ).toContain('planted');
  });

  it('says that an ID was evicted, and that another never existed', async () => {
    let length = 1000;
    const { text } = testRuntime(
      { run: async () => listOf(length++) },
      { store: { outputs: { maxCount: 2 } } },
    );
    const ids = [idIn(await text('pen_test')), idIn(await text('pen_test')), idIn(await text('pen_test'))];
    expect(await text('pen_output', { id: ids[0] })).toContain('was evicted');
    expect(await text('pen_output', { id: ids[1] })).toContain('item 0');
    for (const id of ['out-00000000', '../project/pen.config'])
      expect(await text('pen_output', { id })).toContain('There is no output');
    expect((await text('pen_output')).match(/out-\w+/g)).toEqual([ids[2], ids[1]]);
  });

  it('gives a repeated output the same ID for as long as it is there', async () => {
    const { text, options } = testRuntime(long);
    const id = idIn(await text('pen_test'));
    expect(idIn(await text('pen_test'))).toBe(id);
    rmSync(join(options.home, 'outputs'), { recursive: true });
    expect(await text('pen_output', { id: idIn(await text('pen_test')) })).toContain('item 0');
  });

  it('still replies when it cannot write', async () => {
    const { options, session } = testRuntime(long);
    writeFileSync(options.home, 'a file where the folder should be');
    const reply = await session.call('pen_test', {});
    expect(reply.isError).toBe(false);
    expect(reply.text).toMatch(/item 0\n[\s\S]*The rest was not kept/);
  });
});

describe('the same report again', () => {
  const report = listOf(1000, ' password=planted');
  const same = { run: async () => report };

  it('gets the same masked reply, unless the budget differs', async () => {
    const { session } = testRuntime(same);
    const first = await session.call('pen_test', {});
    expect(first.text).not.toContain('planted');
    expect(await session.call('pen_test', {})).toBe(first);
    expect(lineCount((await session.call('pen_test', { maxOutputLines: 12 })).text)).toBe(12);
  });

  it('is stored again once its output is gone, or can be written', async () => {
    const { text, options } = testRuntime(same);
    writeFileSync(options.home, 'a file where the folder should be');
    expect(await text('pen_test')).toContain('The rest was not kept');
    for (const _ of [1, 2]) {
      rmSync(options.home, { recursive: true });
      expect(await text('pen_output', { id: idIn(await text('pen_test')) })).toContain('item 0');
    }
  });

  it('tells what has been spent by then', async () => {
    const { text } = testRuntime(same, { output: { totalTokens: 1000 } });
    const spent = async () => /[\d,]+ of 1,000 tokens spent/.exec(await text('pen_test'))?.[0];
    expect(new Set([await spent(), await spent(), await spent(), await spent()]).size).toBe(4);
  });
});

describe('a call', () => {
  it('cools down after a success, not after a failure', async () => {
    const run = async ({ fail }: Record<string, unknown>) =>
      fail ? Promise.reject(new Error('no')) : listOf(1);
    const { text } = testRuntime({ run, cooldownSeconds: 100 });
    await text('pen_test', { fail: true });
    expect(await text('pen_test')).toContain('item 0');
    expect(await text('pen_test')).toMatch(/cooling down[\s\S]*Wait [\d.]+s/);
  });

  it('is answered on cancel even if its tool never returns', async () => {
    const controller = new AbortController();
    const { session } = testRuntime({ run: () => new Promise(() => controller.abort()) });
    expect((await session.call('pen_test', {}, { signal: controller.signal })).text).toContain(
      'was cancelled',
    );
  });

  it('becomes a job that pen_output waits on, queries and cancels', async () => {
    let finish = deferred<Report>();
    const { session, text } = testRuntime(
      { run: () => finish.promise },
      { output: { jobAfterSeconds: 0.1 } },
    );
    const start = async (): Promise<string> =>
      idIn((await session.call('pen_test', {}, { allowJob: true })).text);
    const id = await start();
    expect(await text('pen_status')).toContain(`Running jobs: ${id}`);
    expect(await text('pen_output', { id })).toContain(`still running as ${id}`);
    finish.resolve(listOf(1000));
    await expect.poll(() => text('pen_output', { id }), { timeout: 20_000 }).toMatch(/^# List\n\n- item 0/);
    expect(await text('pen_output', { id, start: -1 })).toContain('item 999');

    finish = deferred();
    expect(await text('pen_output', { id: await start(), cancel: true })).toContain('was cancelled');
  });
});
