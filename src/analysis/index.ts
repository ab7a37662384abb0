export { ANALYZER_VERSION, createKeywordAnalyzer, createTextAnalyzer } from './analyzers.ts';
export { consumeBatches, readBatches } from './batch/read-batches.ts';
export { TokenBatch } from './batch/token-batch.ts';
export { catchAll, type Caught, caughtBy } from './catch-all.ts';
export { ContentAnalysis, type AnalysedContent, type ContentAnalysisOptions } from './content-analysis.ts';
export {
  ChainAnalyzer,
  PerFieldAnalyzer,
  termsOf,
  tokensOf,
  type AnalysisContext,
  type Analyzer,
  type Chain,
} from './core/analyzer.ts';
export { AttributeSource, StandardAttributes, type AttributeState } from './core/attribute-source.ts';
export {
  Attribute,
  FlagsAttribute,
  OffsetAttribute,
  PayloadAttribute,
  PositionIncrementAttribute,
  PositionLengthAttribute,
  TermAttribute,
  TypeAttribute,
  type AttributeType,
} from './core/attributes.ts';
export {
  FLAG_ALIAS,
  FLAG_COMPOUND,
  FLAG_FIGURE,
  FLAG_FOLDED,
  FLAG_GROUPED,
  FLAG_ONE_NUMBER,
  FLAG_UMLAUT,
  FLAG_RESTART,
  FLAG_SPAN,
  FLAG_WHOLE,
} from './core/flags.ts';
export { flagNames } from './core/flag-names.ts';
export { consume, consumeSync, LifeCycle, setEndState, TokenFilter, TokenStream } from './core/token-stream.ts';
export {
  defaultAttributeFactory,
  Token,
  tokenAttributeFactory,
  type AttributeFactory,
  type TokenValues,
} from './core/token.ts';
export { Tokenizer, type TextSource } from './core/tokenizer.ts';
export { CachingFilter } from './filters/caching-filter.ts';
export { CompoundFilter } from './filters/compound-filter.ts';
export { DropFilter } from './filters/drop-filter.ts';
export { ExpandingFilter } from './filters/expanding-filter.ts';
export { FoldFilter } from './filters/fold-filter.ts';
export { TypePayloadFilter } from './filters/type-payload-filter.ts';
export { UmlautFilter } from './filters/umlaut-filter.ts';
export { detectLanguage } from './language/detect.ts';
export { exactResemblance, shinglesOf } from './shingles.ts';
export { emailQueryTerm } from './sinks/email.ts';
export { entityQueryTerms } from './sinks/entity.ts';
export { SINK_FIELDS } from './sinks/fields.ts';
export { bandsOf, estimateResemblance, FINGERPRINT_BYTES, MinHashSink } from './sinks/minhash.ts';
export { WHOLE_WORDS } from './sinks/shingle-sink.ts';
export { figuresOfType, type SinkField } from './sinks/sink-field.ts';
export { Tee, type Accept, type Sink } from './sinks/tee.ts';
export { TokenSink, type SpillHandle, type SpillStore, type TokenSinkOptions } from './sinks/token-sink.ts';
export { urlQueryTerm } from './sinks/url.ts';
export { foldJoined, foldText } from './words/fold.ts';
export { KeywordTokenizer } from './words/keyword-tokenizer.ts';
export { WordTokenizer, type WordTokenizerOptions } from './words/word-tokenizer.ts';
export { inspect, type Inspection, type ReflectedToken } from './inspect.ts';
