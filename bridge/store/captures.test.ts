import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { CaptureStore } from '../../shared/model/captures/capture.ts';
import { testFolder } from '../runtime/test-runtime.ts';
import { createCaptureDiskStore, createCaptureStore } from './captures.ts';
import type { Limits } from './disk-store.ts';
import { createDocuments } from './documents.ts';
import { FileAccess } from './files/file-access.ts';
import { createProjectFiles } from './files/project-files.ts';

const TRACE = '{"traceEvents":[{"ph":"X","name":"a","ts":1,"pid":1,"tid":1}]}';

function setUp(limits: Partial<Limits> = {}, folder = testFolder(), roots: string[] = []) {
  const [home, projectRoot] = [join(folder, 'home'), join(folder, 'project')];
  mkdirSync(join(projectRoot, 'src'), { recursive: true });
  const diskStore = createCaptureDiskStore(home, { maxCount: 10, maxBytes: 1e6, maxAgeHours: 1, ...limits });
  onTestFinished(() => diskStore.settled());
  const access = new FileAccess({ projectRoot, readAnyFile: false }, diskStore.folder, async () => roots);
  return {
    folder,
    home,
    projectRoot,
    diskStore,
    store: createCaptureStore(diskStore, access),
    files: createProjectFiles(access),
  };
}

async function record(store: CaptureStore) {
  const writer = await store.create('trace');
  void writer.write(TRACE.slice(0, 9));
  await writer.write(Buffer.from(TRACE.slice(9)));
  const capture = await writer.finish({ pageUrl: 'http://a.test/' });
  await writer.discard();
  return capture;
}

describe('captures', () => {
  it('are found by ID or path from another store on the same home', async () => {
    const { folder, store } = setUp();
    const capture = await record(store);
    const other = setUp({}, folder).store;
    expect(await other.open(capture.id)).toEqual(capture);
    expect(await other.open(String(capture.source))).toEqual(capture);
    expect(await text(other.read(capture))).toBe(TRACE);
    await expect(other.open(capture.id, ['heapsnapshot'])).rejects.toThrow(
      /is a trace.*\n.*needs a heap snapshot/,
    );
    await expect(other.open('trace-nope')).rejects.toThrow('There is no capture');
  });

  it.each([{ maxCount: 2 }, { maxBytes: TRACE.length * 2 }])(
    'are evicted oldest first by %j',
    async (limits) => {
      const { store } = setUp(limits);
      const [first, second, third] = [await record(store), await record(store), await record(store)];
      expect(await store.list()).toEqual([third, second]);
      await expect(store.open(first.id)).rejects.toThrow('was evicted');
    },
  );

  it('are evicted by age', async () => {
    const { store } = setUp();
    const { id, createdAt } = await record(store);
    const clock = vi.spyOn(Date, 'now').mockReturnValue(createdAt + 3_600_001);
    onTestFinished(() => clock.mockRestore());
    await expect(store.open(id)).rejects.toThrow('was evicted');
  });

  it("leave nothing when discarded, and sweep a dead process's partial file but not a live one's", async () => {
    const { store, diskStore } = setUp();
    await (await store.create('trace')).discard();
    expect(readdirSync(diskStore.folder)).toEqual([]);
    const partials = [spawnSync(process.execPath, ['-v']).pid, process.pid].map(
      (pid) => `trace-00000000.json.ab.${pid}.partial`,
    );
    for (const name of partials) writeFileSync(join(diskStore.folder, name), '');
    await record(store);
    await diskStore.settled();
    expect(readdirSync(diskStore.folder).filter((name) => name.endsWith('.partial'))).toEqual([partials[1]]);
  });

  it('say so when the home cannot be written', async () => {
    const { store, home } = setUp();
    writeFileSync(home, '');
    await expect(store.create('trace')).rejects.toThrow(/could not write[\s\S]*PEN_HOME/);
  });
});

describe("a user's file", () => {
  it('is recognised by content, and its ID holds until it changes', async () => {
    const { store, projectRoot } = setUp();
    writeFileSync(join(projectRoot, 'a.bin'), gzipSync(TRACE));
    const capture = await store.open('a.bin');
    expect(await text(store.read(await store.open(capture.id, ['trace'])))).toBe(TRACE);
    writeFileSync(join(projectRoot, 'a.bin'), `${TRACE}\n`.repeat(9));
    await expect(store.open(capture.id)).rejects.toThrow('has changed');
  });

  it("is refused outside the roots, also through a link or another client's ID", async () => {
    const { store, files, folder, projectRoot } = setUp();
    const outside = join(folder, 'project-other');
    mkdirSync(outside);
    writeFileSync(join(outside, 'a.json'), TRACE);
    symlinkSync(outside, join(projectRoot, 'link'), 'junction');
    const { id } = await setUp({}, folder, [outside]).store.open(join(outside, 'a.json'));
    for (const path of ['../project-other/a.json', '../project-other/none.json', 'link/a.json', id])
      await expect(store.open(path)).rejects.toThrow('outside the folders');
    await expect(files.readBytes('link/a.json')).rejects.toThrow('outside the folders');
    expect(await files.locate('link/a.json')).toBeUndefined();
    await expect(store.open('src')).rejects.toThrow('is not a file');
    await expect(store.open('none.json')).rejects.toThrow('was not found');
  });

  it('is located from the path in a source map', async () => {
    const { files, projectRoot } = setUp();
    for (const path of ['src/a.ts', 'index.js']) writeFileSync(join(projectRoot, path), '');
    for (const path of [
      'webpack://app/./src/a.ts',
      '../../src/a.ts',
      '/ci/build/src/a.ts',
      'http://a.test/src/a.ts?t=1',
    ])
      expect(await files.locate(path)).toBe('src/a.ts');
    for (const path of ['node_modules/lib/src/a.ts', 'lib/index.js'])
      expect(await files.locate(path)).toBeUndefined();
  });
});

it('keeps documents under any name, inside their folder', async () => {
  const { home } = setUp();
  const documents = createDocuments(home);
  const names = ['../up', 'Before', 'before', '性能'];
  for (const name of names) await documents.save('baselines', name, { name });
  expect(await documents.names('baselines')).toEqual(names);
  expect(await documents.load('baselines', 'Before')).toEqual({ name: 'Before' });
  expect(await documents.load('baselines', 'after')).toBeUndefined();
  expect(readdirSync(join(home, 'documents'))).toEqual(['baselines']);
});
