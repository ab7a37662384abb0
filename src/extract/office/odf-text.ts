import type { Place } from '../../document/places.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { OpenDocumentFormat } from './odf-format.ts';
import { OpenDocumentStyles } from './odf-styles.ts';
import { CellText, OpenDocumentSheet } from './odf-sheets.ts';
import { setXmlProperty, type Properties } from './properties.ts';
import type { TextFlow } from './text-flow.ts';
import { attribute, onValues, type Attributes } from './xml-handlers.ts';

const names = (list: string): Set<string> => new Set(list.split(' '));

/** Only these hold text. Elsewhere, characters are white space or data. */
const PARAGRAPHS = names('p h desc footer-decl header-decl mi mn mtext');
const ASIDES = names(
  'note footnote endnote annotation ruby-text deletion desc text-box ' +
    'frame custom-shape g rect ellipse circle line polygon polyline path connector caption',
);
/** What a reader is told that an aside is. */
const LABELS = new Map(
  Object.entries({
    annotation: 'Comment',
    'ruby-text': 'Reading',
    deletion: 'Deleted',
    desc: 'Picture',
    notes: 'Notes',
    header: 'Header',
    footer: 'Footer',
  }),
);
const NOTES = names('note footnote endnote');
const SKIPPED = names(
  'note-citation footnote-citation endnote-citation binary-data change-info scripts settings automatic-styles ' +
    'font-face-decls page-number page-count sheet-name creator-initials sender-initials',
);
const CHARACTERS = new Map(Object.entries({ s: ' ', tab: '\t', 'tab-stop': '\t', 'line-break': '\n' }));
const CELLS = names('table-cell covered-table-cell');
const META_NAMES = new Map(
  Object.entries({
    'initial-creator': 'author',
    creator: 'lastModifiedBy',
    'creation-date': 'created',
    date: 'modified',
    keyword: 'keywords',
  }),
);

export interface PartOptions {
  /** The master pages in use, if that is known. */
  masters?: ReadonlySet<string | undefined>;
  /** An embedded document has no places of its own. */
  embedded?: boolean;
  /** Those that other parts define. */
  styles?: OpenDocumentStyles;
}

/** The text in any part of an OpenDocument file, or in the whole of a flat one. */
export class OpenDocumentText implements XmlHandler {
  /** The folders of the charts, formulas and documents that are embedded, with the place of each. */
  readonly objects = new Map<string, Place>();
  readonly pictures = new Map<string, Place>();
  readonly usedMasters = new Set<string | undefined>();
  readonly #output: TextFlow;
  /** Where text goes now: the output, or the cell that is being gathered. */
  #flow: TextFlow | CellText;
  readonly #meta: XmlHandler;
  readonly #masters: ReadonlySet<string | undefined> | undefined;
  /** What to do at the end of each open element. */
  readonly #closers: Array<(() => void) | undefined> = [];
  /** The page styles of tables, which say what is in use only in a spreadsheet. */
  readonly #sheetMasters: string[] = [];
  #skipping = false;
  #inMeta = false;
  #inMaster = false;
  #inParagraph = false;
  #kind: 'spreadsheet' | 'slides' | 'other' | undefined;
  #sheet: OpenDocumentSheet | undefined;
  #slide = 0;
  #notes = 0;
  readonly #styles: OpenDocumentStyles;
  readonly #format: OpenDocumentFormat;

  constructor(flow: TextFlow, properties: Properties, { masters, embedded, styles }: PartOptions = {}) {
    this.#styles = styles ?? new OpenDocumentStyles();
    this.#format = new OpenDocumentFormat(this.#styles);
    this.#output = this.#flow = flow;
    this.#masters = masters;
    this.#meta = onValues((name, value) => setXmlProperty(properties, META_NAMES.get(name) ?? name, value));
    if (embedded) this.#kind = 'other';
  }

  open(qualified: string, attributes: Attributes): void {
    if (this.#inMeta) this.#meta.open?.(qualified, attributes);
    if (!qualified.startsWith('table:')) this.#styles.open(qualified, attributes);
    const master = attributes['style:master-page-name'];
    if (master && attributes['style:family'] === 'table') this.#sheetMasters.push(master);
    this.#closers.push(this.#skipping ? undefined : this.#open(localName(qualified), attributes, qualified));
  }

  text(text: string): void {
    if (this.#inMeta) this.#meta.text?.(text);
    else if (this.#inParagraph && !this.#skipping) {
      this.#flow.style = this.#format.style;
      this.#flow.write(this.#format.shown(text.replace(/[\t\n\r ]{2,}|[\t\n\r]/g, ' ')));
    }
  }

  close(qualified: string): void {
    if (this.#inMeta) this.#meta.close?.(qualified);
    this.#styles.close(qualified);
    this.#closers.pop()?.();
  }

  #open(name: string, attributes: Attributes, qualified: string): (() => void) | undefined {
    if (name === 'meta' && !this.#inParagraph) {
      this.#inMeta = this.#closers.length === 1;
      return this.#skip();
    }
    if (SKIPPED.has(name) || this.#isBoilerplate(name, attributes)) return this.#skip();
    // A picture's short description. `text:title` is a field that shows the document's title.
    if (qualified === 'svg:title') return this.#openBlock('desc', attributes);
    if (PARAGRAPHS.has(name) || ASIDES.has(name) || LABELS.has(name)) return this.#openBlock(name, attributes);
    const character = CHARACTERS.get(name);
    if (character) this.#flow.write(this.#inParagraph ? character : '');
    else if (name === 'a') this.#flow.aside(attribute(attributes, 'href')?.replace(/^#.*/, ''), 'Link');
    else if (name === 'image') this.#addPart(this.pictures, attributes);
    else if (name === 'object') {
      this.#addPart(this.objects, attributes);
      // In a flat file the object's own document follows here.
      return this.#openBlock('frame', attributes);
    } else if (name === 'master-page') {
      this.#inMaster = true;
      return () => (this.#inMaster = false);
    } else if (!qualified.startsWith('text:')) return this.#openStructure(name, attributes);
    return this.#format.openText(name, attributes);
  }

  #addPart(parts: Map<string, Place>, attributes: Attributes): void {
    const name = attribute(attributes, 'href')?.replace(/^#?(\.\/)?|\/$/g, '');
    if (name) parts.set(name, this.#sheet?.place ?? (this.#slide ? { slide: this.#slide } : {}));
  }

  #isBoilerplate(name: string, attributes: Attributes): boolean {
    // The titles of an index's template are repeated in its body.
    if (name.endsWith('-source')) return true;
    if (name === 'master-page')
      return Boolean(this.#masters?.size) && !this.#masters?.has(attribute(attributes, 'name'));
    if (name === 'handout-master') return true;
    if (!this.#inMaster) return false;
    if (attribute(attributes, 'display') === 'false') return true;
    const role = attribute(attributes, 'class');
    return role !== undefined && role !== 'footer';
  }

  #skip(): () => void {
    this.#skipping = true;
    return () => (this.#skipping = this.#inMeta = false);
  }

  #openBlock(name: string, attributes: Attributes): () => void {
    const [flow, wasInParagraph] = [this.#flow, this.#inParagraph];
    // Any shape may stand in a paragraph and have paragraphs of its own.
    const isAside = ASIDES.has(name) || LABELS.has(name) || wasInParagraph;
    this.#inParagraph = PARAGRAPHS.has(name) || name === 'ruby-text';
    if (NOTES.has(name)) flow.refer(String(++this.#notes));
    if (isAside) flow.openAside(NOTES.has(name) ? `Note ${this.#notes}` : LABELS.get(name));
    const closeFormat = isAside ? this.#format.openAside(attributes) : undefined;
    const paragraph = name === 'p' || name === 'h' ? this.#format.openParagraph(name, attributes) : undefined;
    return () => {
      this.#inParagraph = wasInParagraph;
      paragraph?.close();
      closeFormat?.();
      flow.setRole(paragraph?.role);
      if (isAside) flow.closeAside();
      else flow.endParagraph();
    };
  }

  #openStructure(name: string, attributes: Attributes): (() => void) | undefined {
    // OpenOffice 1 names the kind in an attribute of the root; OpenDocument has an element for it.
    const kind = this.#closers.length ? name : attribute(attributes, 'class');
    if (kind === 'spreadsheet') this.#kind ??= 'spreadsheet';
    else if (kind === 'presentation' || kind === 'drawing') this.#kind ??= 'slides';
    else if (kind === 'text' || kind === 'chart') this.#kind ??= 'other';

    if (this.#kind === 'slides' && name === 'page') {
      this.usedMasters.add(attribute(attributes, 'master-page-name'));
      this.#output.moveTo({ slide: ++this.#slide });
    }
    if (this.#flow !== this.#output) return undefined;
    if (this.#kind !== 'spreadsheet') return this.#format.openTablePart(name, attributes, this.#output);
    const sheet = this.#sheet;
    if (name === 'table' && !sheet) {
      for (const master of this.#sheetMasters.splice(0)) this.usedMasters.add(master);
      this.#sheet = new OpenDocumentSheet(this.#output, attribute(attributes, 'name') ?? '');
      return () => (this.#sheet = undefined);
    }
    if (sheet && name === 'shapes') return this.#gather((text, notes) => sheet.note(`${text}\n${notes}`.trim()));
    if (sheet && CELLS.has(name)) return this.#gather((text, notes) => sheet.addCell(attributes, text, notes));
    if (!sheet || name !== 'table-row') return undefined;
    sheet.openRow(attributes);
    return () => sheet.closeRow();
  }

  #gather(use: (text: string, notes: string) => void): () => void {
    const flow = (this.#flow = new CellText());
    return () => {
      this.#flow = this.#output;
      use(flow.shown.trim(), flow.notes.trim());
    };
  }
}
