/** What Control does with these letters on Linux and Windows, and Command on macOS. */
const CLIPBOARD_AND_HISTORY = new Map(
  Object.entries({
    a: 'selectAll',
    c: 'copy',
    x: 'cut',
    v: 'paste',
    'Shift+v': 'pasteAndMatchStyle',
    z: 'undo',
    'Shift+z': 'redo',
    y: 'redo',
  }),
);

const COMMAND_MOVES = new Map(
  Object.entries({
    arrowleft: 'moveToLeftEndOfLine',
    arrowright: 'moveToRightEndOfLine',
    arrowup: 'moveToBeginningOfDocument',
    arrowdown: 'moveToEndOfDocument',
  }),
);

/**
 * The editing command of a shortcut. On macOS the system's key bindings edit, and a key sent by the protocol passes
 * them by, so the command must go with it. Both modifiers work on every system, which lets steps move between them.
 */
export function editingCommand(key: string, held: ReadonlySet<string>, isMac: boolean): string | undefined {
  const name = key.toLowerCase();
  const shift = held.has('Shift');
  if (held.has('Alt') || held.has('Meta') === held.has('Control')) return undefined;
  const shared = CLIPBOARD_AND_HISTORY.get(shift ? `Shift+${name}` : name);
  if (held.has('Control')) return isMac ? shared : undefined;
  if (name === 'backspace') return 'deleteToBeginningOfLine';
  const move = COMMAND_MOVES.get(name);
  return shared ?? (move && shift ? `${move}AndModifySelection` : move);
}
