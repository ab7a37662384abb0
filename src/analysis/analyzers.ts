import { ChainAnalyzer, type Analyzer } from './core/analyzer.ts';
import { ANALYZER_VERSION } from './core/version.ts';
import { CompoundFilter } from './filters/compound-filter.ts';
import { FoldFilter } from './filters/fold-filter.ts';
import { UmlautFilter } from './filters/umlaut-filter.ts';
import { KeywordTokenizer } from './words/keyword-tokenizer.ts';
import { WordTokenizer } from './words/word-tokenizer.ts';

export { ANALYZER_VERSION };

/** Folded words, with compounds joined and in parts. Of a context, only its `version` matters. */
export function createTextAnalyzer(): Analyzer {
  return new ChainAnalyzer(
    ({ version }) => {
      const tokenizer = new WordTokenizer({ version });
      return { tokenizer, stream: new FoldFilter(new UmlautFilter(new CompoundFilter(tokenizer, { version }))) };
    },
    ({ version = ANALYZER_VERSION }) => String(version),
  );
}

/** The whole value as one term, unchanged. */
export function createKeywordAnalyzer(): Analyzer {
  return new ChainAnalyzer(() => {
    const tokenizer = new KeywordTokenizer();
    return { tokenizer, stream: tokenizer };
  });
}
