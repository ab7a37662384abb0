import type { SchemaContext } from '../schema/schema.ts';
import { Evaluation } from '../match/evaluation.ts';
import { plan } from '../query/plan.ts';
import { quote } from '../query/lexer.ts';
import { compareText, mostUsed } from '../rank/order.ts';
import { prefixRange, termsIn } from '../terms/term-set.ts';
import type { Completion } from '../types.ts';
import { countHits } from './count.ts';
import { countTerms } from './vocabulary.ts';

/** One letter begins too many words to say anything. */
const SHORTEST_PREFIX = 2;
const MOST_CHOICES = 100;
const FILTER_VALUE = /(?:^|[\s(+-])([a-z]\w*):([\p{L}\p{N}_-]*)$/iu;

/** Ways to finish the last word that have hits together with the rest of the query, the most hits first. */
export async function complete(query: string, limit: number, context: SchemaContext): Promise<Completion[]> {
  const { start, words } = (await filterValues(query, context)) ?? (await indexWords(query, 2 * limit, context));
  const completions = await context.pacer.map(words, 4, async (word) => {
    const completed = query.slice(0, start) + word;
    const closed = hasOpenQuote(completed) ? `${completed}"` : completed;
    return { query: closed, word, files: await countHits(closed, context) };
  });
  return completions
    .filter(({ files }) => files > 0)
    .sort((a, b) => b.files - a.files || compareText(a.word, b.word))
    .slice(0, limit);
}

/** Words that may take the place of the query's end from `start` on. */
interface Endings {
  start: number;
  words: string[];
}

const hasOpenQuote = (query: string): boolean => /^[^"]*(?:"[^"]*"[^"]*)*(?<!\w)"[^"]*$/.test(query);

async function filterValues(query: string, { corpus, schema }: SchemaContext): Promise<Endings | undefined> {
  const [, field, typed] = FILTER_VALUE.exec(query)?.map((text) => text.toLowerCase()) ?? [];
  const choices = await schema.field(field)?.query?.choices?.(corpus);
  if (!choices) return undefined;
  const fitting = choices.filter((value) => value.toLowerCase().startsWith(typed)).slice(0, MOST_CHOICES);
  const words = fitting.map((value) => (/^[\p{L}\p{N}_-]+$/u.test(value) ? value : quote(value)));
  return { start: query.length - typed.length, words };
}

async function indexWords(query: string, most: number, context: SchemaContext): Promise<Endings> {
  const { corpus, settings } = context;
  const typed = await plan(query, { ...context, settings: { ...settings, typing: true } });
  const last = typed.words.find(({ end }) => end === query.length);
  if (!typed.query || !last || last.term.length < SHORTEST_PREFIX) return { start: 0, words: [] };
  const among = new Uint8Array(corpus.size);
  for (const doc of (await Evaluation.run(typed.query, context)).docs) among[doc] = 1;
  const counts = await countTerms(termsIn(prefixRange(last.term)), last.fields, among, context);
  // Müller is indexed as muller and as mueller. One of them is enough.
  for (const [word, files] of counts) {
    const short = word.replace(/([aou])e|(a)a/g, '$1$2');
    if (short !== word && counts.get(short) === files) counts.delete(word);
  }
  return { start: last.start, words: mostUsed(counts, most) };
}
