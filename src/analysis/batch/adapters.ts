// A stage that knows only `increment` is adapted alone, and its neighbours go on in batches:
//
//     … ─ batches ─ Replay ─ tokens ─ the stage ─ tokens ─ gather ─ batches ─ …
import { StandardAttributes } from '../core/attribute-source.ts';
import { TokenFilter, TokenStream } from '../core/token-stream.ts';
import { borrowBatch, giveBack } from './spare-batches.ts';
import { standsIn } from './stands-in.ts';
import type { TokenBatch } from './token-batch.ts';

/** Gives the tokens of another stream's batches one at a time. */
class Replay extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  readonly #release: () => void;
  #batch: TokenBatch | undefined;
  #next = 0;
  #count = 0;

  /** `release` is called when the text is done with. */
  constructor(input: TokenStream, release: () => void) {
    super(input);
    this.#release = release;
  }

  increment(): boolean {
    const batch = (this.#batch ??= borrowBatch());
    while (this.#next === this.#count) {
      batch.keepsCustom = true;
      if (!this.input.nextBatch(batch)) return false;
      this.#next = 0;
      this.#count = batch.count;
    }
    batch.get(this.#next++, this.#token, this);
    return true;
  }

  override get exhausted(): boolean {
    return this.#next === this.#count && this.input.exhausted;
  }

  override refill(): Promise<void> {
    return this.#next < this.#count ? Promise.resolve() : super.refill();
  }

  override end(): void {
    super.end();
    this.#leave();
  }

  override close(): void {
    super.close();
    this.#leave();
  }

  #leave(): void {
    if (this.#batch) giveBack(this.#batch);
    this.#batch = undefined;
    this.#release();
  }
}

function gather(stage: TokenStream, token: StandardAttributes, batch: TokenBatch): boolean {
  batch.clear();
  while (!batch.full && stage.increment()) batch.add(token, stage);
  return batch.count > 0;
}

/** What is protected in a filter. */
interface Link {
  input: TokenStream;
}

const gathering = new WeakSet<TokenStream>();
const hasOwnBatches = (stage: TokenStream): boolean =>
  !gathering.has(stage) && !stage.needsSingleTokens && standsIn(stage, 'nextBatch', 'increment');

/** After `reset`, makes `nextBatch` work on any stream until its text ends. */
export function adaptToBatches(stage: TokenStream): void {
  const input = stage instanceof TokenFilter ? (stage as unknown as Link).input : undefined;
  if (hasOwnBatches(stage)) return input && adaptToBatches(input);
  if (!gathering.has(stage)) {
    const token = new StandardAttributes(stage);
    stage.nextBatch = (batch) => gather(stage, token, batch);
    gathering.add(stage);
  }
  replayInto(stage);
}

/** Stages in a row that all go token by token need nothing between them. */
function replayInto(stage: TokenStream): void {
  if (!(stage instanceof TokenFilter) || stage instanceof Replay || stage.needsSingleTokens) return;
  const link = stage as unknown as Link;
  const { input } = link;
  if (!hasOwnBatches(input)) return replayInto(input);
  adaptToBatches(input);
  link.input = new Replay(input, () => (link.input = input));
}
