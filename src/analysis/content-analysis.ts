import type { AnalysisContext } from './core/analyzer.ts';
import { FLAG_SPAN } from './core/flags.ts';
import type { TokenStream } from './core/token-stream.ts';
import type { TextSource } from './core/tokenizer.ts';
import { CompoundFilter } from './filters/compound-filter.ts';
import { DropFilter } from './filters/drop-filter.ts';
import { FoldFilter } from './filters/fold-filter.ts';
import { UmlautFilter } from './filters/umlaut-filter.ts';
import { SINK_FIELDS } from './sinks/fields.ts';
import { MinHashSink } from './sinks/minhash.ts';
import { WHOLE_WORDS } from './sinks/shingle-sink.ts';
import { type SinkField, wantFigures } from './sinks/sink-field.ts';
import { Tee } from './sinks/tee.ts';
import { TokenSink, type TokenSinkOptions } from './sinks/token-sink.ts';
import { WordTokenizer } from './words/word-tokenizer.ts';

export interface ContentAnalysisOptions extends TokenSinkOptions {
  /** Default: SINK_FIELDS. */
  fields?: Readonly<Record<string, SinkField>>;
  /** Wraps each stage as the chain is built, to watch its tokens. */
  tap?: (stage: TokenStream, name: string) => TokenStream;
}

/** Valid until the next `analyse`. Read `content` to its end first. */
export interface AnalysedContent {
  content: TokenStream;
  sinks: Record<string, TokenStream>;
  /** Most sinks catch nothing in most texts, and then need not be read. */
  hasCaught(sink: string): boolean;
  /** No bytes if there is too little text. */
  fingerprint: () => Uint8Array;
}

/**
 * One tokenization for all that comes from a file's text. The content's tokens are those of `createTextAnalyzer`.
 *
 *     tokenizer ─ tee ┬─ drop spans ─ compounds ─ umlauts ─ folding ─ content
 *                     ├─ url, email, entity, and any other sinks
 *                     └─ fingerprint
 */
export class ContentAnalysis {
  readonly #tokenizer: WordTokenizer;
  readonly #minHash = new MinHashSink();
  readonly #analysed: AnalysedContent;

  constructor({ fields = SINK_FIELDS, tap = (stage) => stage, ...sinkOptions }: ContentAnalysisOptions = {}) {
    this.#tokenizer = new WordTokenizer({ spans: true, figures: wantFigures(fields) });
    const tee = new Tee(tap(this.#tokenizer, 'tokenizer'));
    const sinks: Record<string, TokenStream> = {};
    const caught: Record<string, TokenSink> = {};
    for (const [name, field] of Object.entries(fields)) {
      caught[name] = tee.addSink(new TokenSink(sinkOptions), field.accept);
      sinks[name] = field.filter(caught[name]);
    }
    const minHash = tee.addSink(this.#minHash, WHOLE_WORDS);
    const parts = tap(new UmlautFilter(new CompoundFilter(new DropFilter(tee, FLAG_SPAN))), 'compounds');
    const content = tap(new FoldFilter(parts), 'folding');
    this.#analysed = {
      content,
      sinks,
      hasCaught: (sink) => caught[sink]?.isEmpty === false,
      fingerprint: () => minHash.fingerprint(),
    };
  }

  /** Starts on a document, and drops whatever is left of the one before. */
  analyse(text: TextSource, context?: AnalysisContext): AnalysedContent;
  // The context changes nothing: a query, which does not know it, must give the same terms.
  analyse(text: TextSource): AnalysedContent {
    this.close();
    this.#tokenizer.setText(text);
    return this.#analysed;
  }

  /** Lets go of the current document, and of anything that its sinks spilled. */
  close(): void {
    this.#analysed.content.close();
    this.#minHash.abandon();
    for (const sink of Object.values(this.#analysed.sinks)) sink.close();
  }
}
