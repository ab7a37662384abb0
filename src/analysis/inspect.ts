import { ContentAnalysis } from './content-analysis.ts';
import type { Analyzer } from './core/analyzer.ts';
import { AttributeSource } from './core/attribute-source.ts';
import type { TokenStream } from './core/token-stream.ts';
import { tokenAttributeFactory } from './core/token.ts';
import { CachingFilter } from './filters/caching-filter.ts';
import { TypePayloadFilter } from './filters/type-payload-filter.ts';
import { SINK_FIELDS } from './sinks/fields.ts';
import type { SinkField } from './sinks/sink-field.ts';

/** Every attribute of one token, as reflection gives them. */
export type ReflectedToken = Record<string, unknown>;

export interface Inspection {
  /** The tokens after each stage of the chain, in the chain's order. */
  stages: Array<{ name: string; tokens: ReflectedToken[] }>;
  /** What each sink caught, and the terms that its filters made of that. */
  sinks: Array<{ name: string; caught: ReflectedToken[]; tokens: ReflectedToken[] }>;
  fingerprint: Uint8Array;
}

export interface InspectionOptions {
  /** Adds a last stage, `payloads`, in which each token's type is also its payload. */
  typesAsPayloads?: boolean;
  /** Default: SINK_FIELDS. */
  sinks?: Readonly<Record<string, SinkField>>;
}

type Stage = [name: string, cache: CachingFilter];

/** Runs a short text through the very chain that indexes a file's content, and records every stage. */
export function inspect(text: string, options: InspectionOptions = {}): Inspection {
  const stages: Stage[] = [];
  const caught: Record<string, CachingFilter> = {};
  const fields: Record<string, SinkField> = {};
  for (const [name, { accept, filter }] of Object.entries(options.sinks ?? SINK_FIELDS)) {
    fields[name] = { accept, filter: (sink) => filter((caught[name] = new CachingFilter(sink))) };
  }
  const tap = (stream: TokenStream, name: string): TokenStream => {
    const cache = new CachingFilter(stream);
    stages.push([name, cache]);
    return cache;
  };
  const analysis = new ContentAnalysis({ fields, tap });
  const { content, sinks, fingerprint } = analysis.analyse(text);
  // The one pass over the text fills the caches and the sinks. All that follows is a replay.
  read(content);
  const inspection = {
    stages: replay(stages, options),
    sinks: Object.entries(sinks).map(([name, sink]) => ({ name, tokens: read(sink), caught: read(caught[name]) })),
    fingerprint: fingerprint(),
  };
  analysis.close();
  return inspection;
}

/** The same for any other field. An analyzer does not show its stages, so there is one: `terms`. */
export function inspectField(
  analyzer: Analyzer,
  field: string,
  text: string,
  options: InspectionOptions = {},
): Inspection {
  const terms = new CachingFilter(analyzer.tokenStream(text, { field }));
  try {
    return { stages: replay([['terms', terms]], options), sinks: [], fingerprint: new Uint8Array() };
  } finally {
    terms.close();
  }
}

function replay(stages: Stage[], { typesAsPayloads }: InspectionOptions): Inspection['stages'] {
  const replayed = stages.map(([name, cache]) => ({ name, tokens: read(cache) }));
  const [, last] = stages[stages.length - 1];
  return typesAsPayloads ? [...replayed, { name: 'payloads', tokens: read(new TypePayloadFilter(last)) }] : replayed;
}

/** Leaves the stream open, since closing it would empty every cache before it. */
function read(stream: TokenStream): ReflectedToken[] {
  // Backed by a Token, a row has all the standard attributes in one order, whichever the stream has added.
  const row = new AttributeSource(tokenAttributeFactory);
  const rows: ReflectedToken[] = [];
  stream.reset();
  while (stream.increment()) {
    stream.copyTo(row);
    rows.push(Object.fromEntries(row.reflect()));
  }
  stream.end();
  return rows;
}
