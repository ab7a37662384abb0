import type { Context } from '../context.ts';
import type { Section } from '../corpus.ts';
import { type Docs, indexFrom } from '../match/docs.ts';
import type { SpanReader } from '../match/matcher.ts';
import { TermSource } from '../match/term-source.ts';
import type { TermsQuery } from '../query/query.ts';
import { StoredText, type Stretch } from './stored-text.ts';

const DOCS_AT_ONCE = 8;

/** The matches of a clause `byOffsets`, in the body's positions. With `most`, only the first so many of a document. */
export async function offsetSpans(
  { terms, fields }: TermsQuery,
  section: Section,
  docs: Docs,
  most = Infinity,
  context: Context,
): Promise<SpanReader> {
  const read = await new TermSource(terms, fields[0], context).occurrences(section, docs, most);
  const spans = new Map<number, Array<[start: number, end: number]>>();
  await context.pacer.map([...docs], DOCS_AT_ONCE, async (doc) => {
    const { count, positions, lengths } = read(doc);
    const offsets = Array.from({ length: Math.min(count, most) }, (_, n) => [positions[n], positions[n] + lengths[n]]);
    const stored = await StoredText.open({ segment: section.segment, doc }, context.corpus.layout);
    if (!stored) return;
    const own: Array<[number, number]> = [];
    let stretch: Stretch | undefined;
    for (const [start, end] of offsets) {
      if (!stretch || end > stretch.offset + stretch.text.length) {
        await context.pacer.pause();
        stretch = await stored.analyse(stored.positionsAroundOffset(start)[0], stored.positionsAroundOffset(end)[1]);
      }
      const { position, starts, ends } = stretch;
      own.push([position + indexFrom(ends, start + 1), position + indexFrom(starts, end)]);
    }
    spans.set(doc, own);
  });
  return (doc, visit) => spans.get(doc)?.forEach(([start, end]) => start < end && visit(start, end));
}
