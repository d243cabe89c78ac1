import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testFolder } from '../../runtime/test-runtime.ts';
import { findConfig, loadConfig } from './load.ts';

function load(content: string | Buffer) {
  const projectRoot = testFolder();
  writeFileSync(join(projectRoot, 'pen.config.json'), content);
  return loadConfig(findConfig({}, [testFolder(), projectRoot]), {}, ['pen_status']);
}

const TEXT = '{\r\n  // fewer\r\n  "output": { /* é */ "maxLines": 40, },\r\n}';

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16LE with no BOM', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('reads %s with comments and CRLF', (_, bytes) => {
  expect(load(bytes).output.maxLines).toBe(40);
});

it.each([
  ['{"output":{"maxLines":0}}', 'output.maxLines must be at least 1; received 0'],
  [
    '{"output":{"tools":{"pen_status":{"keep":"all"}}}}',
    'output.tools.pen_status.keep must be one of head, tail, head_tail',
  ],
  ['{"output":{"tools":{"status":{}}}}', 'output.tools.status is not the name of a tool'],
  ['{"output":{"notice":"{rest}"}}', 'output.notice: its fields are {shown}'],
  ['{"allowEval":true,"redact":false}', 'allowEval, redact are not known'],
  ['{"store":{"outputs":{"maxCount":1}}}', 'only in a file named with --config'],
  ['{"store":{"captures":{"maxCount":1}}}', 'only in a file named with --config'],
  ['{\n"output" 1}', 'on line 2'],
  ['[]', 'must be an object'],
])('refuses %s', (text, message) => {
  expect(() => load(text)).toThrow(message);
});

it('needs no file, unless one is named', () => {
  const projectRoot = testFolder();
  expect(loadConfig(findConfig({}, [projectRoot]), {}, []).store.outputs.maxCount).toBe(200);
  const configFile = join(projectRoot, 'a.json');
  expect(() => loadConfig(findConfig({ configFile }, [projectRoot]), { configFile }, [])).toThrow(
    'Could not read',
  );
});
