/** It has to pass the collector's threshold, which is up to four times what is alive. */
const PROMPT_BYTES = 640 << 20;

/**
 * A workaround for V8. Spent handles, files and buffers hold memory that the garbage collector hardly sees, so it lets them pile up by the
 * hundred megabytes. A large buffer prompts it, and costs no memory while it is untouched.
 */
export class GarbagePrompt {
  readonly #tolerated: number;
  #spent = 0;

  constructor(toleratedBytes: number) {
    this.#tolerated = toleratedBytes;
  }

  spent(bytes: number): void {
    if ((this.#spent += bytes) < this.#tolerated) return;
    this.#spent = 0;
    try {
      // It is let go at once: one that outlived its collection would raise the threshold for the next.
      (new ArrayBuffer(PROMPT_BYTES) as { transfer?(length: number): unknown }).transfer?.(0);
    } catch {
      // With no room for it, the collector has been prompted all the same.
    }
  }
}
