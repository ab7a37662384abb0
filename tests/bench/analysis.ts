// The analysis chain's speed in Node, by processor time, on text that is already in memory.
import { readFileSync } from 'node:fs';
import {
  Attribute,
  consumeSync,
  ContentAnalysis,
  createTextAnalyzer,
  detectLanguage,
  MinHashSink,
  SINK_FIELDS,
  Tee,
  TermAttribute,
  TokenFilter,
  TokenSink,
  WHOLE_WORDS,
  WordTokenizer,
  type ContentAnalysisOptions,
} from '../../src/analysis/index.ts';
import { FILE_SCHEMA } from '../../src/fields/index.ts';
import { readInBatches } from './harness/batches.ts';
import type { Bench } from './harness/bench.ts';
import { filesIn } from './harness/folders.ts';

const SAMPLE_BYTES = 24e6;
const CONTEXT = { field: 'content' };

type Analyse = (text: string) => void;

/** Files from all over the folder, up to about SAMPLE_BYTES. */
function sampleOf(folder: string): { texts: string[]; bytes: number } {
  const files = filesIn(folder);
  const step = Math.ceil(files.length / 1600);
  const texts: string[] = [];
  let bytes = 0;
  for (let at = 0; at < files.length && bytes < SAMPLE_BYTES; at += step) {
    const content = readFileSync(files[at]).subarray(0, 1 << 20);
    if (content.includes(0)) continue;
    texts.push(content.toString());
    bytes += content.length;
  }
  return { texts, bytes };
}

function contentAlone(): Analyse {
  const analyzer = createTextAnalyzer();
  return (text) => readInBatches(analyzer.tokenStream(text, CONTEXT));
}

function withFingerprint(): Analyse {
  const analysis = new ContentAnalysis({ fields: {} });
  return (text) => {
    const { content, fingerprint } = analysis.analyse(text, CONTEXT);
    readInBatches(content);
    fingerprint();
  };
}

function withEverything(read = readInBatches, options?: ContentAnalysisOptions): Analyse {
  const analysis = new ContentAnalysis(options);
  return (text) => {
    const { content, sinks, fingerprint } = analysis.analyse(text, CONTEXT);
    read(content);
    for (const sink of Object.values(sinks)) read(sink);
    fingerprint();
  };
}

/** The same fields and fingerprint, each from a tokenization of its own. */
function oncePerField(): Analyse {
  const passes = Object.values(SINK_FIELDS).map((field): Analyse => {
    const tokenizer = new WordTokenizer({ spans: true });
    const tee = new Tee(tokenizer);
    const terms = field.filter(tee.addSink(new TokenSink(), field.accept));
    return (text) => {
      tokenizer.setText(text);
      readInBatches(tee);
      readInBatches(terms);
    };
  });
  const analyzer = createTextAnalyzer();
  passes.push(contentAlone(), (text) => {
    const tee = new Tee(analyzer.tokenStream(text, CONTEXT));
    const minHash = tee.addSink(new MinHashSink(), WHOLE_WORDS);
    readInBatches(tee);
    minHash.fingerprint();
  });
  return (text) => passes.forEach((pass) => pass(text));
}

class LengthAttribute extends Attribute {
  length = 0;

  clear(): void {
    this.length = 0;
  }
}

/** Has no `nextBatch`, and an attribute of its own. */
class OwnFilter extends TokenFilter {
  readonly #term = this.addAttribute(TermAttribute);
  readonly #own = this.addAttribute(LengthAttribute);

  increment(): boolean {
    if (!this.input.increment()) return false;
    this.#own.length = this.#term.length;
    return true;
  }
}

const withOwnFilter = (): Analyse =>
  withEverything(readInBatches, { tap: (stage, name) => (name === 'folding' ? new OwnFilter(stage) : stage) });

const CHAINS: Record<string, () => Analyse> = {
  'content alone': contentAlone,
  'content and fingerprint, finding spans': withFingerprint,
  'content, fingerprint and 3 sinks, by tee': withEverything,
  'the same with phones, accounts and sums, as in the app': () =>
    withEverything(readInBatches, { fields: FILE_SCHEMA.documents.sinks }),
  'the 3 sinks, analysed once per field': oncePerField,
  'the 3 sinks by tee, with a custom filter and attribute': withOwnFilter,
  'the 3 sinks by tee, token by token': () => withEverything(consumeSync),
};

function secondsFor(texts: string[], analyse: Analyse): number {
  const before = process.cpuUsage();
  for (const text of texts) analyse(text);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export async function run(bench: Bench): Promise<void> {
  for (const name of bench.folders ?? ['small', 'medium']) {
    const { texts, bytes } = sampleOf(bench.folder(name));
    const chains = Object.fromEntries(Object.entries(CHAINS).map(([chain, build]) => [chain, build()]));
    for (const analyse of Object.values(chains)) secondsFor(texts.slice(0, 200), analyse);
    const figures = await bench.interleave(Object.keys(chains), (chain) => ({
      'MB/s': bytes / 1e6 / secondsFor(texts, chains[chain]),
    }));
    const sample = `${texts.length} files, ${Math.round(bytes / 1e6)} MB`;
    bench.table(
      `The analysis chain on the ${name} folder (a sample of ${sample})`,
      Object.entries(figures).map(([chain, figure]) => ({ chain, 'MB/s': figure['MB/s']! })),
    );
    const tell: Analyse = (text) => detectLanguage(text, { sample: 2000 });
    // The first pass is for the compiler.
    secondsFor(texts, tell);
    const seconds = secondsFor(texts, tell);
    bench.table(`Telling the language on the ${name} folder`, [{ 'µs a file': (seconds * 1e6) / texts.length }]);
  }
}
