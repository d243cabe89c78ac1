import { version } from '../../package.json';

export const VERSION: string = version;

/** Follows from the `key` in manifest.json, so it does not depend on where the extension is installed. */
export const EXTENSION_ID = 'ggiaombekhengndlckmkagmjdgfihhmp';

export const NATIVE_HOST_NAME = 'dev.pen.host';

/** Raised when the extension, the host and the server of one release can no longer talk to another's. */
export const PROTOCOL_VERSION = 2;

/** The isolated world in which PEN's in-page scripts run. */
export const PEN_WORLD = 'PEN';

/** The `sourceURL` of every script that PEN runs in a page, so that analysis can leave out PEN's own work. */
export const PEN_SCRIPT_URL = 'pen://internal';
