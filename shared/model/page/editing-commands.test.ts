import { expect, test } from 'vitest';
import { editingCommand } from './editing-commands.ts';

test.each([
  ['Meta+a', 'selectAll', 'selectAll'],
  ['Meta+A', 'selectAll', 'selectAll'],
  ['Control+a', 'selectAll', undefined],
  ['Meta+Shift+z', 'redo', 'redo'],
  ['Meta+Shift+ArrowLeft', 'moveToLeftEndOfLineAndModifySelection', 'moveToLeftEndOfLineAndModifySelection'],
  ['Meta+Backspace', 'deleteToBeginningOfLine', 'deleteToBeginningOfLine'],
  ['Meta+Alt+a', undefined, undefined],
  ['Meta+k', undefined, undefined],
  ['a', undefined, undefined],
])('%s sends %s on macOS and %s elsewhere', (shortcut, onMac, elsewhere) => {
  const [key, ...held] = shortcut.split('+').reverse();
  expect([true, false].map((isMac) => editingCommand(key, new Set(held), isMac))).toEqual([onMac, elsewhere]);
});
