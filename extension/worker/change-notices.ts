import type { Listeners } from '../../shared/listeners.ts';
import type { Client } from './client.ts';

/** Tells each client that asks of the next thing that happens in the browser, whatever it is, and of no more. */
export class ChangeNotices {
  readonly #waiting = new Set<Client>();

  constructor(sources: Pick<Listeners<unknown>, 'add'>[]) {
    for (const source of sources) source.add(() => this.#send());
  }

  tellNext(client: Client): void {
    this.#waiting.add(client);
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
