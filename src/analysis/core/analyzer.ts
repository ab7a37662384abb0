import { TermAttribute } from './attributes.ts';
import { consumeSync, type TokenStream } from './token-stream.ts';
import type { Token } from './token.ts';
import type { TextSource, Tokenizer } from './tokenizer.ts';
import type { Versioned } from './version.ts';

/** The field that is analysed, and what is known of its document. */
export interface AnalysisContext extends Versioned {
  field: string;
  type?: string;
  language?: string;
  name?: string;
}

export interface Analyzer {
  /** The stream is the caller's until it is closed. */
  tokenStream(text: TextSource, context: AnalysisContext): TokenStream;
}

/** The two ends of a chain. */
export interface Chain {
  tokenizer: Tokenizer;
  stream: TokenStream;
}

/** Builds a chain once and reuses it. While that one is in use, a caller gets another. */
export class ChainAnalyzer implements Analyzer {
  readonly #build: (context: AnalysisContext) => Chain;
  readonly #keyOf: (context: AnalysisContext) => string;
  readonly #chains = new Map<string, Chain>();

  /** If `build` looks at the context, `keyOf` must tell apart the contexts that get different chains. */
  constructor(build: (context: AnalysisContext) => Chain, keyOf: (context: AnalysisContext) => string = () => '') {
    this.#build = build;
    this.#keyOf = keyOf;
  }

  tokenStream(text: TextSource, context: AnalysisContext): TokenStream {
    const key = this.#keyOf(context);
    let chain = this.#chains.get(key);
    if (!chain || chain.tokenizer.inUse) this.#chains.set(key, (chain = this.#build(context)));
    chain.tokenizer.setText(text);
    return chain.stream;
  }
}

export class PerFieldAnalyzer implements Analyzer {
  readonly #fallback: Analyzer;
  readonly #byField: Map<string, Analyzer>;

  constructor(fallback: Analyzer, byField: Record<string, Analyzer>) {
    this.#fallback = fallback;
    this.#byField = new Map(Object.entries(byField));
  }

  tokenStream(text: TextSource, context: AnalysisContext): TokenStream {
    return (this.#byField.get(context.field) ?? this.#fallback).tokenStream(text, context);
  }
}

const CONTENT: AnalysisContext = { field: 'content' };

/** A copy of every token. For short texts: it makes an object for each. */
export function tokensOf(analyzer: Analyzer, text: string, context = CONTENT): Token[] {
  const stream = analyzer.tokenStream(text, context);
  const tokens: Token[] = [];
  consumeSync(stream, () => tokens.push(stream.toToken()));
  return tokens;
}

export function termsOf(analyzer: Analyzer, text: string, context = CONTENT): string[] {
  const stream = analyzer.tokenStream(text, context);
  const term = stream.addAttribute(TermAttribute);
  const terms: string[] = [];
  consumeSync(stream, () => terms.push(term.toString()));
  return terms;
}
