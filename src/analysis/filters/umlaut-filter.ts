import type { Kernel } from '../batch/kernel.ts';
import { FLAG_UMLAUT } from '../core/flags.ts';
import { KernelFilter } from './kernel-filter.ts';

/**
 * Follows `Krüger` with `Krueger`, at the same position, and so for ä, ö, ø and å. It must come before folding. A query
 * alone could not do this: it cannot tell the `ue` of `Krueger` from that of `blue`.
 */
export class UmlautFilter extends KernelFilter {
  protected readonly flag = FLAG_UMLAUT;

  protected run(kernel: Kernel): void {
    kernel.spellOutUmlauts();
  }
}
