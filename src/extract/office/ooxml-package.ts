import type { Part } from '../types.ts';
import { description, MarkupText, type MarkupOptions } from './ooxml-text.ts';
import { metadataOf, setXmlProperty, type Properties } from './properties.ts';
import { WordStyles } from './word-styles.ts';
import { onElements, onValues } from './xml-handlers.ts';
import type { ZipDocument } from './zip-document.ts';

export interface Relationship {
  /** The last word of the type, which strict and transitional files share: `slide`, `header`. */
  type: string;
  /** A part's name or, if it is external, an address. */
  target: string;
  external: boolean;
}

/** By their ids. */
export type Relationships = Map<string, Relationship>;

export const targetsOf = (relationships: Relationships, ...types: string[]): string[] =>
  [...relationships.values()]
    .filter(({ type, external }) => !external && types.includes(type))
    .map(({ target }) => target);

const partKey = (name: string): string => name.replace(/^\//, '').toLowerCase();

/** Parts that are drawn inside another, and have text of their own. */
const DRAWN = ['drawing', 'chart', 'chartEx', 'chartUserShapes', 'diagramData'];
const LABELS = new Map(
  Object.entries({ notesSlide: 'Notes', chart: 'Chart', chartEx: 'Chart', diagramData: 'Diagram' }),
);
/** Objects, and the usual names of whole files that Word is to insert, for when the relationships are lost. */
const EMBEDDED = /(^|\/)embeddings\/[^/]+$|^(word\/)?[^/]+\.(x?html?|mht(ml)?|rtf|txt|doc[xm]?|dat)$/i;

/** ECMA-376 part 2: parts find each other through relationships, not by their names. */
export class OoxmlPackage {
  readonly document: ZipDocument;
  readonly styles = new WordStyles();
  readonly #written = new Set<string>();

  constructor(document: ZipDocument) {
    this.document = document;
  }

  /** Gives the members and the metadata, and returns the name of the main part. */
  async *begin(usualMain: RegExp): AsyncGenerator<Part, string> {
    const { document } = this;
    const relationships = await this.relationships('');
    const declared = targetsOf(relationships, 'officeDocument');
    const main =
      declared.find((name) => this.has(name)) ?? this.named(usualMain).at(0) ?? declared.at(0) ?? 'with the text';
    const inserted = await this.#insertedIn(main);
    yield* document.members((name) => EMBEDDED.test(name) || inserted.has(partKey(name)));
    const properties: Properties = {};
    const core = targetsOf(relationships, 'core-properties').at(0) ?? 'docProps/core.xml';
    await document.scan(
      core,
      onValues((name, value) => setXmlProperty(properties, name, value)),
    );
    yield { meta: metadataOf(properties) };
    return main;
  }

  has(name: string): boolean {
    return this.document.zip.find(name) !== undefined;
  }

  /** In numerical order. For when the relationships are lost. */
  named(pattern: RegExp): string[] {
    const names = this.document.zip.entries.map(({ name }) => partKey(name)).filter((name) => pattern.test(name));
    return names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  }

  async relationships(part: string): Promise<Relationships> {
    const folder = part.slice(0, part.lastIndexOf('/') + 1);
    const relationships: Relationships = new Map();
    const handler = onElements((_, { Id, Type = '', Target, TargetMode }) => {
      if (!Target) return;
      const type = Type.slice(Type.lastIndexOf('/') + 1);
      const external = TargetMode === 'External' || type === 'hyperlink';
      relationships.set(Id, { type, external, target: external ? Target : this.#resolve(folder, Target) });
    });
    await this.document.scan(`${folder}_rels/${part.slice(folder.length)}.rels`, handler);
    return relationships;
  }

  /** True only the first time, so that parts that name each other are read once. */
  claim(part: string): boolean {
    const key = partKey(part);
    return !this.#written.has(key) && Boolean(this.#written.add(key));
  }

  /** Writes a part's text and that of the charts and diagrams in it, and returns its relationships. */
  async *write(part: string, options?: MarkupOptions): AsyncGenerator<Part, Relationships> {
    if (!this.claim(part)) return new Map();
    const relationships = await this.relationships(part);
    const linkOf = (id: string): string | undefined => linkTarget(relationships, id);
    const { flow } = this.document;
    const text = new MarkupText(flow, linkOf, { ...options, styles: this.styles });
    if (options?.label) flow.openAside(options.label);
    yield* this.document.xml(part, text);
    text.settle();
    yield* this.writeDrawn(relationships);
    return relationships;
  }

  /** The drawings, charts, diagrams and pictures that a part shows. */
  async *writeDrawn(relationships: Relationships): AsyncGenerator<Part> {
    yield* this.writeRelated(relationships, ...DRAWN);
    const owners = [relationships];
    const { flow } = this.document;
    const described = onElements((_, { title, alt }) => flow.aside(description(title, alt), 'Picture'));
    for (const legacy of targetsOf(relationships, 'vmlDrawing')) {
      owners.push(await this.relationships(legacy));
      if (this.has(legacy) && this.claim(legacy)) yield* this.document.xml(legacy, described);
    }
    for (const picture of owners.flatMap((owner) => targetsOf(owner, 'image'))) {
      if (this.claim(picture)) yield* this.document.picture(picture);
    }
  }

  /** Office leaves relationships to parts that it has removed, so one that is missing here is no damage. */
  async *writeRelated(relationships: Relationships, ...types: string[]): AsyncGenerator<Part> {
    for (const type of types) {
      for (const target of targetsOf(relationships, type))
        if (this.has(target)) yield* this.write(target, { label: LABELS.get(type) });
    }
  }

  /** The whole files that Word is to insert when it opens the document (`altChunk`), in its body or beside it. */
  async #insertedIn(main: string): Promise<Set<string>> {
    const owners = [await this.relationships(main)];
    for (const part of targetsOf(owners[0], 'header', 'footer', 'footnotes', 'endnotes'))
      owners.push(await this.relationships(part));
    return new Set(owners.flatMap((owner) => targetsOf(owner, 'aFChunk', 'afChunk')).map(partKey));
  }

  #resolve(folder: string, target: string): string {
    const path = target.replaceAll('\\', '/');
    const steps: string[] = [];
    for (const step of (path.startsWith('/') ? path : folder + path).split('/')) {
      if (step === '..') steps.pop();
      else if (step && step !== '.') steps.push(step);
    }
    const name = steps.join('/');
    if (this.has(name)) return name;
    try {
      return decodeURIComponent(name);
    } catch {
      return name;
    }
  }
}

export function linkTarget(relationships: Relationships, id: string): string | undefined {
  const link = relationships.get(id);
  return link?.type === 'hyperlink' && !link.target.startsWith('#') ? link.target : undefined;
}
