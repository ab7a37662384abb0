import { describe, expect, test } from 'vitest';
import {
  ChainAnalyzer,
  CompoundFilter,
  consume,
  createKeywordAnalyzer,
  createTextAnalyzer,
  FLAG_COMPOUND,
  FlagsAttribute,
  foldJoined,
  foldText,
  KeywordTokenizer,
  TermAttribute,
  termsOf,
  TokenFilter,
  tokensOf,
} from '../../src/analysis/index.ts';

const analyzer = createTextAnalyzer();

/** Positions are divided by spaces, the tokens of one position by |, and /n is a position length. */
const graphOf = (text: string) =>
  tokensOf(analyzer, text)
    .map(
      ({ term, increment, positionLength }) =>
        `${increment ? ' ' : '|'}${term}${positionLength > 1 ? `/${positionLength}` : ''}`,
    )
    .join('')
    .trim();

function cases(title: string, table: Record<string, string>) {
  describe(title, () =>
    test.each(Object.entries(table))('%j gives %s', (text, graph) => expect(graphOf(text)).toBe(graph)),
  );
}

cases('a compound is given joined and in parts', {
  'set max_pool_size now': 'set maxpoolsize/3|max pool size now',
  parseInvoiceTotal: 'parseinvoicetotal/3|parse invoice total',
  'XMLParser URLs iPhone': 'xmlparser/2|xml parser urls iphone/2|i phone',
  'wi-fi wi‑fi ｗｉ－ｆｉ': 'wifi/2|wi fi wifi/2|wi fi wifi/2|wi fi',
  'McDonald-Smith': 'mcdonaldsmith/3|mcdonald/2|mc donald smith',
  'my_dentistBill.pdf': 'mydentistbill/3|my dentistbill/2|dentist bill pdf',
  '__proto__ a__b': 'proto ab/2|a b',
  ÉcoleNormale: 'ecolenormale/2|ecole normale',
  'pdf2024 100mhz': 'pdf2024/2|pdf 2024 100mhz/2|100 mhz',
  'می\u200cروم': 'ميروم/2|مي روم',
});

cases('what only looks like a compound is left alone', {
  'yes--no a - b p->next a–b': 'yes no a b p next a b',
  'x86 i2c 10th 0xDeadBeef fff0a000': 'x86 i2c 10th 0xdeadbeef fff0a000',
  aGVs8G8gd29ybGQ3xZ: 'agvs8g8gd29ybgq3xz',
  'pre- and post-': 'pre and post',
});

cases("a word broken at a line's end is mended", {
  'extra-\nordinary': 'extraordinary/2|extra ordinary',
  'extra- \r\n\t  ordinary': 'extraordinary/2|extra ordinary',
  'extra\u00ad\nordinary': 'extraordinary/2|extra ordinary',
  'well-estab-\nlished': 'wellestablished/3|well established/2|estab lished',
  'list -\nitem 12-\nnext': 'list item 12 next',
});

cases('numbers keep their meaning', {
  '1.5 and 1-5': '1.5/2|1 5 and 1 5',
  '555-0142': '5550142/2|555 0142',
  'v2.13.1.': 'v2.13.1/4|v2/2|v 2 13 1',
  'INV-2024-0042': 'inv20240042/3|inv 2024 0042',
  '٢٠٢٤ ２０ H₂O': '2024 20 h2o',
});

cases('apostrophes', {
  "tenant’s we'll McDonald's": 'tenant s we ll mcdonald/2|mc donald s',
  "doesn’t doesn't doesnʼt": 'doesnt/2|doesn t doesnt/2|doesn t doesnt/2|doesn t',
  "L'entreprise 'quoted'": 'lentreprise/2|l entreprise quoted',
});

cases('names with signs stay whole', {
  'C, C++, C# and F#.': 'c c++ c# and f#',
  'Ｃ＋＋ C++17 Objective-C++ learn_c#': 'c++ c++ 17 objective c++ learn c#',
  'i++ count++ a#b c+d é#': 'i count a b c d e',
});

cases('folding', {
  'Crème BRÛLÉE Łódź Tromsø Œuvre': 'creme brulee lodz tromso|tromsoe oeuvre',
  'Straße STRAẞE İZMİR ırmak ΛΟΓΟΣ λόγος': 'strasse strasse izmir irmak λογοσ λογοσ',
  'ﬁnal oﬃce hand\u00adwritten a\u200db 𝐀𝐁': 'final office handwritten ab ab',
  'a\u200bb Brand™ 🎉x': 'a b brand 🎉 x',
  'كِتَابٌ كتـــاب שָׁלוֹם': 'كتاب كتاب שלום',
  'Ёлка новый': 'елка новый',
  'काम कम': 'काम कम',
});

cases('a script without spaces gives a token for each character', {
  '用Docker部署。𠮷': '用 docker 部 署 𠮷',
  'ガラス カ\u3099 ｶﾞ カ゛ ｰ': 'ガ ラ ス ガ ガ ガ ー',
  '도서관 \u1112\u1161\u11ab': '도 서 관 한',
  'ข้าว ปู่': 'ข้ า ว ปู่',
  '⽇本 葛\u{e0100}': '日 本 葛',
});

test('Thai AM is the same however it was typed', () => {
  const spellings = ['น\u0e49\u0e33', 'น\u0e49\u0e4d\u0e32', 'น\u0e4d\u0e49\u0e32'].map(graphOf);
  expect(new Set(spellings).size).toBe(1);
});

test('offsets point at the original characters', () => {
  const text = '🎉 Große ﬁne_Économie ｶﾞ 𠮷';
  const written = tokensOf(analyzer, text).map(({ start, end }) => text.slice(start, end));
  expect(written).toEqual(['🎉', 'Große', 'ﬁne_Économie', 'ﬁne', 'Économie', 'ｶﾞ', '𠮷']);
});

test('a word of millions of letters gives one short term, and does not hide the next word', async () => {
  async function* text() {
    yield 'before ';
    for (let n = 0; n < 80; n++) yield 'x'.repeat(65536);
    yield ' after';
  }
  const stream = analyzer.tokenStream(text(), { field: 'content' });
  const term = stream.getAttribute(TermAttribute);
  const terms: string[] = [];
  await consume(stream, () => terms.push(term.toString()));
  expect(terms).toEqual(['before', 'x'.repeat(255), 'after']);
  expect(term.buffer.length).toBeLessThan(10_000);
});

test('every part of an endless compound is found', () => {
  const words = Array.from({ length: 500 }, (_, n) => `w${n}`);
  expect(termsOf(analyzer, words.join('-'))).toEqual(expect.arrayContaining(words));
});

test("the compound filter splits another tokenizer's token, however long", () => {
  class MarkingFilter extends TokenFilter {
    increment() {
      if (!this.input.increment()) return false;
      this.getAttribute(FlagsAttribute).flags = FLAG_COMPOUND;
      return true;
    }
  }
  const splitting = new ChainAnalyzer(() => {
    const tokenizer = new KeywordTokenizer();
    return { tokenizer, stream: new CompoundFilter(new MarkingFilter(tokenizer)) };
  });
  const words = Array.from({ length: 700 }, (_, n) => `w${n}`);
  expect(termsOf(splitting, words.join('/'))).toEqual([words.join(''), ...words]);
});

test('a pattern is folded without losing its signs', () => {
  expect(foldText('ÜBERW* z?rich')).toBe('uberw* z?rich');
  expect(foldJoined('Max_Po*l-v1.2')).toBe('maxpo*lv1.2');
});

test('a keyword is the whole value, unchanged, and one past the limit is refused', () => {
  expect(termsOf(createKeywordAnalyzer(), 'Two Wörds')).toEqual(['Two Wörds']);
  expect(termsOf(createKeywordAnalyzer(), '')).toEqual([]);
  expect(() => termsOf(createKeywordAnalyzer(), 'x'.repeat(9000))).toThrow('at most 8192');
});
