import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Every built chunk of the bridge sits in dist/bridge. */
const BRIDGE_DIR = dirname(fileURLToPath(import.meta.url));

export const CLI_ENTRY = join(BRIDGE_DIR, 'pen.js');
export const HOST_ENTRY = join(BRIDGE_DIR, 'host.js');
export const EXTENSION_DIR = join(BRIDGE_DIR, '..', 'extension');
export const PACKAGE_DIR = join(BRIDGE_DIR, '..', '..');
