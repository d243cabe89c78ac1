import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { z } from 'zod';
import { defaultOptions, type Options } from '../base/options.ts';
import type { BridgeTool } from '../pipeline/context.ts';
import { outputTool } from '../tools/output/tool.ts';
import { statusTool } from '../tools/status.ts';
import { createRuntime } from './runtime.ts';

/** A folder that is removed after the test. */
export function testFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pen-unit-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A real runtime with no browser, in a home of its own, where `pen_test` is the tool given. */
export function testRuntime(
  tool: Pick<BridgeTool, 'run'> & Partial<BridgeTool>,
  config: object = {},
  flags: Partial<Options> = {},
) {
  const folder = testFolder();
  const projectRoot = join(folder, 'project');
  mkdirSync(projectRoot);
  const configFile = join(projectRoot, 'pen.config.json');
  writeFileSync(configFile, JSON.stringify(config));
  const options: Options = {
    ...defaultOptions(),
    home: join(folder, 'home'),
    projectRoot,
    configFile,
    launch: 'never',
    logLevel: 'silent',
    ...flags,
  };
  const declared: BridgeTool = {
    name: 'pen_test',
    title: 'Test',
    description: '',
    schema: z.looseObject({}),
    annotations: { readOnlyHint: true },
    ...tool,
  };
  const runtime = createRuntime(options, { allTools: [declared, outputTool, statusTool] });
  onTestFinished(() => runtime.close());
  const session = runtime.createSession({ name: 'test' });
  const text = async (name: string, args: object = {}): Promise<string> =>
    (await session.call(name, args)).text;
  return { options, runtime, session, text };
}
