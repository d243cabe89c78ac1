// Preloaded into a Node process. When `<pid>.ask` appears in PEN_PROBE_DIR, it collects garbage and writes `<pid>.json`.
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

const base = join(process.env.PEN_PROBE_DIR, String(process.pid));

function answer() {
  if (!existsSync(`${base}.ask`)) return;
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // Buffers are freed by the collection after the one that finds them dead.
  collect();
  collect();
  writeFileSync(`${base}.ask`, JSON.stringify(process.memoryUsage()));
  renameSync(`${base}.ask`, `${base}.json`);
}

if (isMainThread) setInterval(answer, 200).unref();
