import { type Analyzer, ANALYZER_VERSION, PerFieldAnalyzer } from '../../analysis/index.ts';
import { isWritten } from '../../document/declaration.ts';
import { DocumentMaker } from '../../document/document-maker.ts';
import { conflictIn, flagsOf } from '../../document/flags.ts';
import type { SegmentReader } from '../../index/types.ts';
import type { Context } from '../context.ts';
import type { Corpus, Layout } from '../corpus.ts';
import type { Docs } from '../match/docs.ts';
import { analyzer as standard, type FieldAnalysis } from '../query/words.ts';
import type { Address } from '../types.ts';
import type { Column, SchemaField } from './field.ts';
import { traitFields } from './traits.ts';

/** By default the key is the first field, and the body the first with `checkpoints`. */
export interface SchemaOptions<Source> extends Partial<Pick<Layout, 'key' | 'body' | 'language' | 'lines' | 'copies'>> {
  /** Puts a document's source together again, for the values that are neither columns nor stored. */
  recall?(at: Address): Promise<Source>;
  /** Those documents, and all that belong with them, as attachments do with their mail. */
  family?(docs: Docs, corpus: Corpus): Promise<Docs>;
  /** The fields of a segment that records no versions, and has an older analyzer's terms. Default: it is taken to be current. */
  unversioned?: Readonly<Record<string, number>>;
}

/** A phrase's matcher has a bit for each field. */
const FIELDS_AT_ONCE = 16;
const HIT_PROPERTIES = ['score', 'copies', 'snippets', 'fields'];

/** The fields of an index, for its writer and its searcher alike. */
export class Schema<Source = never> implements Layout {
  readonly fields: ReadonlyArray<SchemaField<Source>>;
  readonly options: SchemaOptions<Source>;
  readonly key: string;
  readonly body: string;
  readonly language: Layout['language'];
  readonly lines: Layout['lines'];
  readonly copies: Layout['copies'];
  readonly documents: DocumentMaker<Source>;
  /** These two are what a writer needs among its options. */
  readonly analyzer: Analyzer;
  readonly versions: Readonly<Record<string, number>>;
  /** The fields that a word without a field searches, in groups that are analysed alike. */
  readonly bareFields: ReadonlyArray<readonly string[]>;
  readonly #declared: ReadonlyArray<SchemaField<Source>>;
  readonly #byName = new Map<string, SchemaField<Source>>();

  constructor(declared: ReadonlyArray<SchemaField<Source>>, options: SchemaOptions<Source> = {}) {
    this.#declared = declared;
    this.fields = [...declared, ...traitFields(declared)];
    this.options = options;
    this.language = options.language;
    this.lines = options.lines;
    this.copies = options.copies;
    for (const field of this.fields) this.#declare(field);
    this.key = options.key ?? declared[0]?.name;
    const { flags, type } = this.field(this.key) ?? {};
    // A document is replaced by its key's term.
    const isKey = flags?.column && (options.key || (flags.indexed !== false && type !== 'number' && type !== 'date'));
    if (!isKey) throw new Error('A schema needs a key: begin it with an idField.');
    this.body = options.body ?? declared.find(({ flags }) => flags?.checkpoints)?.name ?? '';
    const sink = declared.find((field) => field.sink);
    if (sink && !this.body) throw new Error(`The sink "${sink.name}" needs a body to feed it.`);
    this.documents = new DocumentMaker(declared, this.body);
    const own = declared.flatMap(({ name, analyzer }) => (analyzer ? [[name, analyzer] as const] : []));
    this.analyzer = new PerFieldAnalyzer(standard, Object.fromEntries(own));
    const written = declared.filter((field) => isWritten(field) || field.name === this.body);
    this.versions = Object.fromEntries(written.map((field) => [field.name, versionOf(field)]));
    this.bareFields = analysedAlike(declared.filter(({ bare }) => bare));
  }

  /** The same with more fields. */
  with(...fields: Array<SchemaField<Source>>): Schema<Source> {
    return new Schema([...this.#declared, ...fields], this.options);
  }

  field(name: string | undefined): SchemaField<Source> | undefined {
    return this.#byName.get(name?.toLowerCase() ?? '');
  }

  /** By name, from all the declarations. */
  get sorts(): Readonly<Record<string, Column>> {
    return Object.assign({}, ...this.fields.map(({ sorts }) => sorts)) as Record<string, Column>;
  }

  get facetNames(): string[] {
    return this.fields.flatMap(({ facets = {} }) => Object.keys(facets));
  }

  analysisOf(field: string): FieldAnalysis {
    return { analyzer: this.field(field)?.analyzer ?? standard, field };
  }

  /** The fields that were added or changed after the segment was written. */
  outdatedIn(segment: Pick<SegmentReader, 'versions' | 'analyzer'>): string[] {
    if (!segment.versions && segment.analyzer === ANALYZER_VERSION) return [];
    const versions = segment.versions ?? this.options.unversioned ?? this.versions;
    return Object.keys(this.versions).filter((name) => (versions[name] ?? 0) < this.versions[name]);
  }

  #declare(field: SchemaField<Source>): void {
    const { name, flags = {}, type, inHits } = field;
    const refuse = (fault: string): never => {
      throw new Error(`The field "${name}" ${fault}.`);
    };
    if (!/^[a-z]\w*$/i.test(name)) refuse('must be named by a letter, and then letters, digits or _');
    if (this.field(name)) refuse('is declared twice');
    if (inHits && HIT_PROPERTIES.includes(name)) refuse('has the name of a property that every hit has');
    const conflict = conflictIn(flagsOf(flags, type === 'number' || type === 'date' ? 'number' : 'other'));
    if (conflict && isWritten(field)) refuse(conflict);
    this.#byName.set(name.toLowerCase(), field);
  }
}

/** A newer text analyzer outdates the fields that use it. */
function versionOf<Source>({ version = 1, flags = {}, analyzer, type }: SchemaField<Source>): number {
  const analysed = type !== 'number' && type !== 'date' && flagsOf(flags, 'other').tokenized && !analyzer;
  return version + (analysed ? ANALYZER_VERSION - 1 : 0);
}

function analysedAlike<Source>(fields: ReadonlyArray<SchemaField<Source>>): string[][] {
  const groups: Array<{ analyzer: Analyzer | undefined; names: string[] }> = [];
  for (const { name, analyzer } of fields) {
    const group = groups.find((one) => one.analyzer === analyzer && one.names.length < FIELDS_AT_ONCE);
    if (group) group.names.push(name);
    else groups.push({ analyzer, names: [name] });
  }
  return groups.map(({ names }) => names);
}

/** A schema to those who only read, and so never hand it a source. */
export type AnySchema = Omit<Schema<unknown>, 'with' | 'documents'>;

/** For the steps that read a query's text, or know fields by their names. */
export interface SchemaContext extends Context {
  readonly schema: AnySchema;
}
