import type { Kernel } from '../batch/kernel.ts';
import { FLAG_COMPOUND } from '../core/flags.ts';
import type { TokenStream } from '../core/token-stream.ts';
import { hasSpellings, type Versioned } from '../core/version.ts';
import { KernelFilter } from './kernel-filter.ts';

/**
 * Gives a compound joined and in parts. Each part has a position; a joined form stands at its first part's,
 * and spans them all. At one position the longest token comes first.
 *
 *     position   0          1          2
 *                mcdonaldsmith ─────────────┤
 *                mcdonald ──────────┤
 *                mc         donald     smith
 */
export class CompoundFilter extends KernelFilter {
  protected readonly flag = FLAG_COMPOUND;
  readonly #splitsReferences: number;

  constructor(input: TokenStream, options: Versioned = {}) {
    super(input);
    this.#splitsReferences = Number(hasSpellings(options));
  }

  protected run(kernel: Kernel): void {
    kernel.expandCompounds(this.#splitsReferences);
  }
}
