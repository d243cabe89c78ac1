import type { Listeners } from '../../shared/protocol/listeners.ts';
import type { Client } from './client.ts';

/** Tells each client that asks of the next thing that happens in the browser, whatever it is, and of no more. */
export class ChangeNotices {
  readonly #waiting = new Set<Client>();
  #acting = 0;

  constructor(sources: Pick<Listeners<unknown>, 'add'>[]) {
    for (const source of sources) source.add(() => this.#send());
  }

  tellNext(client: Client): void {
    this.#waiting.add(client);
    if (this.#acting > 0) this.#send();
  }

  /** For work that may change a setting or a buffer at any moment, with no event, even after its call has ended. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.#acting++;
    this.#send();
    try {
      return await work();
    } finally {
      this.#acting--;
    }
  }

  #send(): void {
    for (const client of this.#waiting) {
      this.#waiting.delete(client);
      client
        .remote()
        .browserChanged()
        .catch(() => {});
    }
  }
}
