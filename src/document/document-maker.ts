import {
  type AnalysedContent,
  type Analyzer,
  consumeBatches,
  ContentAnalysis,
  type SinkField,
  type TextSource,
  type TokenSinkOptions,
} from '../analysis/index.ts';
import { type FieldDeclaration, isWritten } from './declaration.ts';
import { Document, type DocumentMetadata } from './document.ts';
import { Field, type FieldValue } from './field.ts';
import type { FieldOptions } from './flags.ts';

interface Prepared<Source> {
  declared: FieldDeclaration<Source>;
  /** Frozen, so that a field checks them once and not for every document. */
  options: FieldOptions & { analyzer?: Analyzer };
}

/** Makes documents as their fields are declared. The body is the field whose tokenization feeds the sinks. */
export class DocumentMaker<Source> {
  readonly sinks: Readonly<Record<string, SinkField>>;
  readonly #body: Prepared<Source> | undefined;
  readonly #others: Array<Prepared<Source>>;
  #analysis: ContentAnalysis | undefined;

  constructor(fields: ReadonlyArray<FieldDeclaration<Source>>, body: string) {
    const prepared = fields.map((declared) => ({
      declared,
      options: Object.freeze({ ...declared.flags, analyzer: declared.analyzer }),
    }));
    this.sinks = Object.fromEntries(fields.flatMap(({ name, sink }) => (sink ? [[name, sink]] : [])));
    this.#body = prepared.find(({ declared }) => declared.name === body);
    this.#others = prepared.filter((field) => field !== this.#body && isWritten(field.declared));
  }

  /** A chain for the body, with every declared sink on its tee. It serves one document at a time. */
  createAnalysis(options?: TokenSinkOptions): ContentAnalysis {
    return new ContentAnalysis({ ...options, fields: this.sinks });
  }

  /** The body comes first and drives the read. All else is deferred until `ended`, which is called once. */
  streamed(
    text: TextSource,
    ended: () => Source | Promise<Source>,
    analysis: ContentAnalysis,
    metadata?: DocumentMetadata,
  ): Document {
    if (!this.#body) throw new Error('The schema has no body, which a stream of text or a sink needs.');
    const { declared, options } = this.#body;
    let analysed: AnalysedContent | undefined;
    const teed: Analyzer = { tokenStream: (source, context) => (analysed = analysis.analyse(source, context)).content };
    if (declared.analyzer && typeof text !== 'string') {
      throw new Error(`The field "${declared.name}" has an analyzer of its own, so its sinks need it as a string.`);
    }
    const body = new Field(declared.name, text, { ...options, analyzer: declared.analyzer ?? teed });
    return new Document(metadata).add(body).addLate(async () => {
      // The tee is part of the standard chain, so beside another analyzer it takes a pass of its own.
      if (!analysed) await consumeBatches(teed.tokenStream(text, { field: declared.name }), () => {});
      return this.#fieldsOf(this.#others, await ended(), analysed);
    });
  }

  /** For a source whose values are all at hand. Add it before making the next. */
  whole(source: Source): Document {
    const fields = this.#body ? [this.#body, ...this.#others] : this.#others;
    if (!fields.some(({ declared }) => declared.sink)) return new Document().add(...this.#fieldsOf(fields, source));
    const text = (this.#body?.declared.value?.(source, undefined) ?? '') as TextSource;
    return this.streamed(text, () => source, (this.#analysis ??= this.createAnalysis()));
  }

  #fieldsOf(prepared: ReadonlyArray<Prepared<Source>>, source: Source, body?: AnalysedContent): Field[] {
    const fields: Field[] = [];
    for (const { declared, options } of prepared) {
      if (declared.sink && !body?.hasCaught(declared.name)) continue;
      const value = declared.sink ? body?.sinks[declared.name] : declared.value?.(source, body);
      if (Array.isArray(value)) for (const one of value) fields.push(new Field(declared.name, one, options));
      else if (value !== undefined) fields.push(new Field(declared.name, value as FieldValue, options));
    }
    return fields;
  }
}
