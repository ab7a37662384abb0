import type { TextSource } from './core/tokenizer.ts';
import { SINK_FIELDS } from './sinks/fields.ts';
import { type SinkField, wantFigures } from './sinks/sink-field.ts';
import { type Sink, Tee } from './sinks/tee.ts';
import { foldText } from './words/fold.ts';
import { WordTokenizer } from './words/word-tokenizer.ts';

/** Past this many different values of one kind, only those already seen are counted. */
const MAX_DISTINCT = 100_000;

export interface Caught {
  urls: string[];
  emails: string[];
  entities: string[];
}

class CountingSink implements Sink {
  readonly #counts = new Map<string, { written: string; count: number }>();

  get ranked(): string[] {
    return [...this.#counts.values()].sort((a, b) => b.count - a.count).map(({ written }) => written);
  }

  take({ term }: Parameters<Sink['take']>[0]): boolean {
    const written = term.toString().replace(/\s+/g, ' ');
    const key = foldText(written);
    const known = this.#counts.get(key);
    if (known) known.count++;
    else if (this.#counts.size < MAX_DISTINCT) this.#counts.set(key, { written, count: 1 });
    return false;
  }

  begin(): void {}
  finish(): void {}
  abandon(): void {}
}

/** By field, what each accepts in a text, as it is first written, the most frequent first. */
export async function caughtBy(
  fields: Readonly<Record<string, Pick<SinkField, 'accept'>>>,
  text: TextSource,
): Promise<Record<string, string[]>> {
  const tee = new Tee(new WordTokenizer({ spans: true, figures: wantFigures(fields) }).setText(text));
  const sinks = Object.entries(fields).map(
    ([name, { accept }]) => [name, tee.addSink(new CountingSink(), accept)] as const,
  );
  await tee.drain();
  return Object.fromEntries(sinks.map(([name, sink]) => [name, sink.ranked]));
}

/** A text's addresses and names. */
export async function catchAll(text: TextSource): Promise<Caught> {
  const { url, email, entity } = await caughtBy(SINK_FIELDS, text);
  return { urls: url, emails: email, entities: entity };
}
