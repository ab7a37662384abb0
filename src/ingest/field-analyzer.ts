import { type Analyzer, createKeywordAnalyzer, createTextAnalyzer, PerFieldAnalyzer } from '../analysis/index.ts';
import { ALGORITHMS } from '../document/file.ts';

/** For a file's fields beside its content: a hash is one term, and all else is words. */
export function createFieldAnalyzer(): Analyzer {
  const keyword = createKeywordAnalyzer();
  return new PerFieldAnalyzer(createTextAnalyzer(), Object.fromEntries(ALGORITHMS.map((hash) => [hash, keyword])));
}
