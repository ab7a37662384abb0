import { insertedSymbol } from '../symbol-font.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { MarkupFormat } from './ooxml-format.ts';
import type { TextFlow } from './text-flow.ts';
import { hyperlinkOf, WordFields } from './word-fields.ts';
import { WordStyles } from './word-styles.ts';
import { attribute, relationshipId, type Attributes } from './xml-handlers.ts';

export interface MarkupOptions {
  /** For a master or layout, whose placeholders only say "Click to edit".  */
  withoutPlaceholders?: boolean;
  /** For a slide, whose placeholders are its title and its points. */
  slide?: boolean;
  /** Tells a reader what all of this part is. */
  label?: string;
  styles?: WordStyles;
}

type Role = 'text' | 'value' | 'paragraph' | 'aside' | 'skip' | 'gap';

const ROLES = new Map<string, Role>(
  Object.entries({
    text: 't delText instrText',
    // A chart's label, and the text of a comment on a slide.
    value: 'v pt text',
    paragraph: 'p',
    // `content`, `hdr` and `ftr` stand in the body only in Word 2003's XML.
    aside: 'txbxContent del rt footnote endnote comment hdr ftr content',
    // Settings, text that was moved elsewhere, and a chart's numbers.
    skip: 'pPrChange rPrChange tcPrChange trPrChange lstStyle endParaRPr sdtPr tabs tabLst moveFrom numCache numLit numDim docParts',
    // The parts of a formula.
    gap: 'e num den sub sup',
  }).flatMap(([role, names]) => names.split(' ').map((name) => [name, role as Role])),
);

const LABELS = new Map(
  Object.entries({ del: 'Deleted', rt: 'Reading', comment: 'Comment', hdr: 'Header', ftr: 'Footer', content: 'Note' }),
);
/** VML's shapes, whose `alt` describes them. */
const DESCRIBED = /^(shape|rect|roundrect|oval|image|group|line|polyline|arc|curve)$/;

const CHARACTERS = new Map(Object.entries({ tab: '\t', ptab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' }));

/** A picture may have a short description and a long one. */
export const description = (short = '', long = ''): string =>
  long.includes(short) ? long : `${short}\n${long}`.trim();

/** The text in WordprocessingML and DrawingML, which hold each other and are alike where text is concerned. */
export class MarkupText implements XmlHandler {
  readonly #flow: TextFlow;
  readonly #linkOf: (id: string) => string | undefined;
  readonly #options: MarkupOptions;
  readonly #styles: WordStyles;
  readonly #format: MarkupFormat;
  /** A text box has fields of its own, even when it stands in a field's code. */
  readonly #fields: WordFields[];
  #depth = 0;
  /** The depth of the element whose content is being left out. */
  #skipping = Infinity;
  #shapeDepth = 0;
  #inText = false;
  #hasText = false;
  #lastAside: string | undefined;
  /** Word 2003 wraps inserted text as it does a comment. For each open wrapper, whether it is an insertion. */
  readonly #insertions: boolean[] = [];
  /** For each open AlternateContent, how much had been written when it began. */
  readonly #alternatives: number[] = [];

  constructor(flow: TextFlow, linkOf: (id: string) => string | undefined, options: MarkupOptions = {}) {
    this.#flow = flow;
    this.#linkOf = linkOf;
    this.#options = options;
    this.#styles = options.styles ?? new WordStyles();
    this.#format = new MarkupFormat(flow, this.#styles, options.slide ?? false);
    this.#fields = [new WordFields(flow)];
  }

  get #field(): WordFields {
    return this.#fields[this.#fields.length - 1];
  }

  open(qualified: string, attributes: Attributes): void {
    if (++this.#depth > this.#skipping) return;
    const name = localName(qualified);
    const role = this.#roleOf(name);
    // Only a chart's points hold text directly; those of a diagram hold elements, and have an id of their own.
    this.#inText = role === 'text' || (role === 'value' && !attributes.modelId);
    if (role === 'skip') this.#skipping = this.#depth;
    else if (this.#format.open(name, attributes) && name !== 'hlinkClick') return;
    else if (role === 'gap') this.#field.write(' ');
    else if (role === 'aside') {
      this.#flow.openAside(this.#labelOf(name, attributes));
      this.#fields.push(new WordFields(this.#flow));
    } else if (!role) this.#openOther(name, attributes);
  }

  text(text: string): void {
    if (!this.#inText || this.#depth >= this.#skipping) return;
    this.#field.write(this.#format.set(text));
    this.#hasText = true;
  }

  close(qualified: string): void {
    const hadValue = this.#hasText;
    this.#inText = this.#hasText = false;
    if (this.#depth-- >= this.#skipping) {
      if (this.#depth < this.#skipping) this.#skipping = Infinity;
      if (this.#depth < this.#shapeDepth) this.#shapeDepth = 0;
      return;
    }
    const name = localName(qualified);
    const role = this.#roleOf(name);
    if (this.#format.close(name)) return;
    if (role === 'paragraph' || (role === 'value' && hadValue)) this.#field.endParagraph();
    else if (role === 'aside') {
      this.#fields.pop()?.settle();
      this.#flow.closeAside();
    } else if (name === 'AlternateContent') this.#alternatives.pop();
    else if (name === 'annotation') this.#insertions.pop();
    else if (name === 'sp') this.#shapeDepth = 0;
  }

  settle(): void {
    this.#fields[0].settle();
  }

  #roleOf(name: string): Role | undefined {
    return name === 'content' && this.#insertions.at(-1) ? undefined : ROLES.get(name);
  }

  #labelOf(name: string, attributes: Attributes): string | undefined {
    if (name !== 'footnote' && name !== 'endnote') return LABELS.get(name);
    const id = attribute(attributes, 'id');
    const label = name === 'footnote' ? 'Footnote' : 'Endnote';
    return id === undefined ? label : `${label} ${this.#styles.noteNumber(name, id)}`;
  }

  /** Each run of a link on a slide names its target again, and a picture in Word has its description twice. */
  #asideOnce(text: string | undefined, label: string): void {
    if (!text || text === this.#lastAside) return;
    this.#flow.aside(text, label);
    this.#lastAside = text;
  }

  #openOther(name: string, attributes: Attributes): void {
    const flow = this.#flow;
    switch (name) {
      case 'fldChar': {
        const step = attribute(attributes, 'fldCharType');
        if (step === 'begin' || step === 'separate' || step === 'end') this.#field[step]();
        return;
      }
      case 'fldSimple':
        return flow.aside(hyperlinkOf(attribute(attributes, 'instr') ?? ''), 'Link');
      case 'hyperlink':
      case 'hlinkClick':
      case 'hlink':
        return this.#asideOnce(this.#linkOf(relationshipId(attributes)) ?? attribute(attributes, 'dest'), 'Link');
      case 'footnoteReference':
      case 'endnoteReference':
        return flow.refer(
          String(this.#styles.noteNumber(name[0] === 'f' ? 'footnote' : 'endnote', attribute(attributes, 'id'))),
        );
      case 'AlternateContent':
        return void this.#alternatives.push(flow.written);
      case 'annotation':
        return void this.#insertions.push(attribute(attributes, 'type') === 'Word.Insertion');
      case 'Choice':
      case 'Fallback':
        if (flow.written > (this.#alternatives.at(-1) ?? Infinity)) this.#skipping = this.#depth;
        return;
      case 'docPr':
      case 'cNvPr':
        return this.#asideOnce(description(attributes.title, attributes.descr), 'Picture');
      case 'textpath':
        return flow.aside(attributes.string);
      case 'sym':
        return this.#field.write(
          insertedSymbol(attribute(attributes, 'font'), parseInt(attribute(attributes, 'char') ?? '', 16)),
        );
      case 'listEntry':
        return flow.aside(attribute(attributes, 'val'));
      case 'fld':
        if (attributes.type === 'slidenum') this.#skipping = this.#depth;
        return;
      case 'sp':
        this.#shapeDepth = this.#depth;
        return;
      case 'ph':
        if (this.#options.withoutPlaceholders && this.#shapeDepth) this.#skipping = this.#shapeDepth;
        return;
      default:
        if (DESCRIBED.test(name)) this.#asideOnce(description(attributes.title, attributes.alt), 'Picture');
        else this.#field.write(CHARACTERS.get(name) ?? '');
    }
  }
}
