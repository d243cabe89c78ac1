import { expect, it, onTestFinished } from 'vitest';
import { cancelled, PenError } from '../../base/pen-error.ts';
import type { AnalysisHost } from '../../model/captures/analysis-host.ts';
import { LazyWorker } from './lazy-worker.ts';
import { serveAnalysis } from './serve.ts';

const createApi = (host: AnalysisHost) => ({
  double(value: number) {
    host.progress('Doubling', 0.5);
    return value * 2;
  },
  refuse() {
    throw new PenError('What.', 'Why.', 'Next.');
  },
  hang: () => new Promise(() => {}),
});

/** The two ends of a real channel, on one thread. */
function setUp() {
  const lives: { ended: boolean; die(why: string): void }[] = [];
  const worker = new LazyWorker<ReturnType<typeof createApi>>('test', (die) => {
    const { port1, port2 } = new MessageChannel();
    serveAnalysis(port2, async function* () {}, createApi);
    const life = { ended: false, die };
    lives.push(life);
    const terminate = (): void => {
      life.ended = true;
      port1.close();
    };
    return { endpoint: port1, terminate };
  });
  onTestFinished(() => worker.close());
  const call = () => {
    const controller = new AbortController();
    const heard: unknown[] = [];
    const api = worker.forCall({ signal: controller.signal, progress: (...args) => heard.push(args) });
    return { api, heard, cancel: () => controller.abort(cancelled()) };
  };
  return { lives, call };
}

it('starts on first use, and carries results, progress and errors', async () => {
  const { lives, call } = setUp();
  const { api, heard } = call();
  expect(lives).toHaveLength(0);
  expect(await api.double(21)).toBe(42);
  expect(heard).toEqual([['Doubling', 0.5]]);
  await expect(api.refuse()).rejects.toMatchObject({ what: 'What.', why: 'Why.', next: 'Next.' });
  expect(lives).toHaveLength(1);
});

it('ends the worker on cancel only when no other call is using it', async () => {
  const { lives, call } = setUp();
  const calls = [call(), call()];
  const hanging = calls.map(({ api }) => api.hang());
  for (const [index, { cancel }] of calls.entries()) {
    expect(lives[0].ended).toBe(false);
    cancel();
    await expect(hanging[index]).rejects.toThrow('cancelled');
  }
  expect(lives[0].ended).toBe(true);
});

it('says why a worker died, and gives the next call a new one', async () => {
  const { lives, call } = setUp();
  const hanging = call().api.hang();
  lives[0].die('It ran out of memory.');
  await expect(hanging).rejects.toMatchObject({ name: 'PenError', why: 'It ran out of memory.' });
  expect(await call().api.double(1)).toBe(2);
  expect(lives).toHaveLength(2);
});
