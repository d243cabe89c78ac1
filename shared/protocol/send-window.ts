import { type Chunk, WINDOW_CHARS } from './wire.ts';

/** A native port has no back-pressure of its own, so chunks wait here until the client has taken earlier ones. */
export class SendWindow {
  readonly #queue: Chunk[] = [];
  #inFlightChars = 0;

  constructor(
    private readonly post: (chunk: Chunk) => void,
    private readonly windowChars = WINDOW_CHARS,
  ) {}

  send(chunk: Chunk): void {
    this.#queue.push(chunk);
    this.#flush();
  }

  taken(chars: number): void {
    this.#inFlightChars -= chars;
    this.#flush();
  }

  #flush(): void {
    while (this.#inFlightChars < this.windowChars) {
      const chunk = this.#queue.shift();
      if (!chunk) return;
      this.#inFlightChars += chunk.part.length;
      this.post(chunk);
    }
  }
}
