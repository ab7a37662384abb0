import type { Places } from '../../document/places.ts';
import { indexFrom } from '../match/docs.ts';
import { Evaluation } from '../match/evaluation.ts';
import type { SearchSettings } from '../options.ts';
import { plan } from '../query/plan.ts';
import type { SchemaContext } from '../schema/schema.ts';
import { search } from '../search.ts';
import type { DocumentHit, Match, MatchInContext } from '../types.ts';
import { type Marker, Markers } from './marker.ts';
import { listMatches } from './match-list.ts';
import { fuse, readSpans } from './spans.ts';
import { StoredText } from './stored-text.ts';

/** Some of one hit's matches. A hit that has none in its text comes once, without any. */
export interface MatchesOfHit<SchemaHit = DocumentHit> {
  hit: SchemaHit;
  total: number;
  /** The index among them of `matches[0]`. */
  first: number;
  matches: MatchInContext[];
}

const HITS_A_SEARCH = 20_000;
const HITS_AT_ONCE = 16;
const MATCHES_AT_ONCE = 500;
/** In code units: the context on either side, and how far a read of the text goes beyond what it is for. */
const CONTEXT = 120;
const READ_AHEAD = 8192;

/** Every match of every hit, in the hits' order. The query is planned for all of them, not for each. */
export async function* everyMatch(
  text: string,
  context: SchemaContext & { settings: SearchSettings },
): AsyncGenerator<MatchesOfHit> {
  const { corpus, schema, pacer } = context;
  const { query } = await plan(text, context);
  const evaluation = query && (await Evaluation.run(query, context));
  const markers = evaluation && new Markers(evaluation, context);
  // A family's other members are hits that did not match.
  const matched = (doc: number): boolean => evaluation?.docs[indexFrom(evaluation.docs, doc)] === doc;
  const keys = await corpus.keys();
  const docByKey = new Map(Array.from(corpus.live, (doc) => [keys[doc], doc]));
  const docOf = (hit: object): number => docByKey.get((hit as Record<string, string>)[schema.key])!;

  for (let offset = 0, total = 1; offset < total; offset += HITS_A_SEARCH) {
    const settings = { ...context.settings, offset, limit: HITS_A_SEARCH, snippets: false };
    const found = await search(text, { ...context, settings });
    total = found.total;
    for (let from = 0; from < found.hits.length; from += HITS_AT_ONCE) {
      await pacer.pause();
      const hits = found.hits.slice(from, from + HITS_AT_ONCE);
      const byDoc = new Map<number, Marker[]>();
      for (const { section, local } of corpus.split(Int32Array.from(hits.map(docOf).filter(matched)).sort())) {
        for (const [doc, own] of (await markers?.of(section, local)) ?? []) byDoc.set(section.base + doc, own);
      }
      for (const hit of hits) yield* matchesOf(hit, docOf(hit), byDoc.get(docOf(hit)) ?? [], context);
    }
  }
}

async function* matchesOf(
  hit: DocumentHit,
  doc: number,
  markers: Marker[],
  { corpus, pacer }: SchemaContext,
): AsyncGenerator<MatchesOfHit> {
  const { segment, base } = corpus.sectionOf(doc);
  const readers = markers.map(({ read }) => read);
  const spans = fuse(readSpans(readers, doc - base));
  const stored = spans.count > 0 ? await StoredText.open({ segment, doc: doc - base }, corpus.layout) : undefined;
  if (!stored) return yield { hit, total: 0, first: 0, matches: [] };
  for (let offset = 0; offset < spans.count; offset += MATCHES_AT_ONCE) {
    const page = await listMatches({ spans, stored }, { offset, limit: MATCHES_AT_ONCE, within: undefined }, pacer);
    yield { ...page, hit, matches: await inContext(page.matches, stored, await stored.places()) };
  }
}

/** The context keeps to the match's page, slide or row, since the text beyond may be printed anywhere. */
async function inContext(matches: Match[], { text }: StoredText, places: Places): Promise<MatchInContext[]> {
  const framed: MatchInContext[] = [];
  let [readFrom, read] = [0, ''];
  for (const match of matches) {
    const { start, end } = match;
    const from = Math.max(places.at(start).start, start - CONTEXT);
    const to = Math.min(places.at(Math.max(start, end - 1)).end, end + CONTEXT, text.length);
    if (from < readFrom || to > readFrom + read.length) {
      [readFrom, read] = [from, await text.slice(from, Math.min(text.length, to + READ_AHEAD))];
    }
    const part = (first: number, last: number): string => read.slice(first - readFrom, last - readFrom);
    const [before, after] = [part(from, start), part(end, to)];
    framed.push({
      ...match,
      before: before.length < CONTEXT ? before : before.replace(/^\S{0,30}\s|^[\uDC00-\uDFFF]/, ''),
      text: part(start, end),
      after: after.length < CONTEXT ? after : after.replace(/\s\S{0,30}$|[\uD800-\uDBFF]$/, ''),
    });
  }
  return framed;
}
