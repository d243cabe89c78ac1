import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { type RequestId, RootsListChangedNotificationSchema } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';

const TIMEOUT_MS = 5000;

/** The SDK's own schema would refuse the whole list for one root that is not a file URL. */
const listSchema = z.object({ roots: z.array(z.object({ uri: z.string() })) });

function folderOf(uri: string): string[] {
  try {
    return [resolve(isAbsolute(uri) ? uri : fileURLToPath(uri))];
  } catch {
    // It is on another machine, or no folder at all.
    return [];
  }
}

/** The folders that a client has open. It is asked on first need, and again after it says that they changed. */
export class ClientRoots {
  #known?: Promise<string[]>;
  #unanswered = false;

  constructor(private readonly server: Server) {
    server.setNotificationHandler(RootsListChangedNotificationSchema, () => {
      this.#known = undefined;
    });
  }

  list(): Promise<string[]> {
    this.#known ??= this.#ask();
    return this.#known;
  }

  /**
   * Over HTTP a client need not keep a stream open for the server's questions, so this one goes out on the stream of
   * the client's request. A client that has once not answered is asked again, but no call waits for it.
   */
  askDuring(requestId: RequestId): void {
    if (!this.#known) this.#known = this.#ask(requestId);
    else if (this.#unanswered)
      void this.#ask(requestId).then((roots) => {
        if (roots.length > 0) this.#known &&= Promise.resolve(roots);
      });
  }

  async #ask(relatedRequestId?: RequestId): Promise<string[]> {
    if (!this.server.getClientCapabilities()?.roots) return [];
    this.#unanswered = false;
    try {
      const options = { timeout: TIMEOUT_MS, relatedRequestId };
      const { roots } = await this.server.request({ method: 'roots/list' }, listSchema, options);
      return roots.flatMap(({ uri }) => folderOf(uri));
    } catch {
      this.#unanswered = true;
      return [];
    }
  }
}
