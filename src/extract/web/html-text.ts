import type { Metadata } from '../../document/file.ts';
import type { SpanKind } from '../../document/structure.ts';
import { parseDate } from '../dates.ts';
import { STYLE, StructuredText } from '../structured-text.ts';
import { inFont } from '../symbol-font.ts';
import { HtmlStructure } from './html-structure.ts';
import { MarkupScanner, type Attributes, type MarkupHandler } from './markup.ts';

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Elements that may stand inside a word. Any other one keeps the words around it apart. */
const INLINE = names(`a abbr acronym b bdi bdo big blink cite code data del dfn em font i ins kbd mark nobr q rb ruby s
  samp small span strike strong sub sup time tt u var wbr`);
const IN_A_LINE = names('td th img input button label select option svg math');
const HIDDEN = names('script style');
/** Readings printed above Japanese and Chinese words, which would cut the words apart if left in place. */
const READING = names('rt rp');
const PREFORMATTED = names('pre textarea listing xmp plaintext');
/** The tokenizer gives what these hold as text, though it is markup. */
const RAW_MARKUP = names('iframe noframes noembed');
const LONGEST_TITLE = 2000;
const MOST_WAITING = 1000;

/** Gathers what a reader of an HTML page sees. */
export class HtmlText implements MarkupHandler {
  readonly meta: Metadata = {};
  readonly output = new StructuredText();
  readonly #structure = new HtmlStructure((kind, detail) => this.#edge(kind, detail));
  /** A block starts after the gap before its first word, which is written only when that word comes. */
  readonly #waiting: Array<[kind: SpanKind, detail: string | undefined]> = [];
  #lastStyle = 0;
  /** What must come before the next word. */
  #gap = '';
  #started = false;
  #hiddenBy = '';
  #preformatted = 0;
  #svgDepth = 0;
  #title: string | undefined;
  #href: string | undefined;
  #afterLink = false;
  #inReading = false;
  #readings = '';
  #raw: string | undefined;
  readonly #nested: boolean;

  constructor(nested = false) {
    this.#nested = nested;
  }

  open(name: string, attributes: Attributes, selfClosing: boolean): void {
    if (name === 'meta') return this.#readMeta(attributes);
    this.#inReading = READING.has(name) && !selfClosing;
    this.#separate(name);
    if (!selfClosing || name === 'hr') this.#structure.open(name, attributes);
    // The links of a menu are set apart by styles alone.
    if (name === 'a' && this.#afterLink && attributes.href !== this.#href) this.#gap ||= ' ';
    if (name === 'a') this.#href = attributes.href;
    const label =
      name === 'input' && !/hidden|password/i.test(attributes.type ?? '') ? attributes.value : attributes.alt;
    if (label && !INLINE.has(name)) {
      this.text(label, name === 'input' ? 0 : STYLE.picture);
      this.#separate(name);
    }
    if (attributes.srcdoc && !this.#nested) {
      this.#append(textOf(attributes.srcdoc, new HtmlText(true)).text);
      this.#separate(name);
    }
    if (selfClosing) return;
    if (HIDDEN.has(name)) this.#hiddenBy = name;
    else if (PREFORMATTED.has(name)) this.#preformatted++;
    else if (RAW_MARKUP.has(name) && !this.#nested) this.#raw = '';
    else if (name === 'svg') this.#svgDepth++;
    else if (name === 'title' && !this.#svgDepth && !this.meta.title) this.#title = '';
  }

  close(name: string): void {
    this.#inReading = false;
    if (name === this.#hiddenBy) this.#hiddenBy = '';
    else if (name === 'a') this.#afterLink = this.#href !== undefined;
    else if (PREFORMATTED.has(name) && this.#preformatted) this.#preformatted--;
    else if (name === 'svg' && this.#svgDepth) this.#svgDepth--;
    else if (name === 'title' && this.#title !== undefined) {
      const title = this.#title.replace(/\s+/g, ' ').trim();
      if (title) this.meta.title = title;
      this.#title = undefined;
    }
    this.#flushRaw();
    this.#separate(name);
    this.#structure.close(name);
  }

  text(written: string, style = 0): void {
    if (this.#hiddenBy) return;
    const text = inFont(written, this.#structure.setting.font);
    if (this.#raw !== undefined) return void (this.#raw += text);
    if (this.#inReading) return void (this.#readings += text);
    if (this.#title !== undefined && this.#title.length < LONGEST_TITLE) this.#title += text.slice(0, LONGEST_TITLE);
    if (this.#preformatted) return this.#append(text);
    const spaced = text.replace(/[ \t\n\f\r]+/g, ' ');
    if (spaced.startsWith(' ')) this.#gap ||= ' ';
    this.#append(spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined), style);
    if (spaced.endsWith(' ')) this.#gap ||= ' ';
  }

  /** Gives up what elements that were never closed still hold. */
  end(): void {
    this.close('p');
    this.#structure.end();
    this.#writeEdges();
  }

  /** Text that stands apart from the page's own, on lines of its own. */
  aside(text: string, label: string): void {
    if (!text.trim()) return;
    this.#gap = '\n';
    this.#edge('aside', label);
    this.#append(text.trim());
    this.#edge('aside', undefined);
    this.#gap = '\n';
  }

  #edge(kind: SpanKind, detail: string | undefined): void {
    if (detail === undefined && !this.#waiting.length) this.output.close(kind);
    else if (this.#waiting.push([kind, detail]) > MOST_WAITING) this.#writeEdges();
  }

  #writeEdges(): void {
    for (const [kind, detail] of this.#waiting) {
      if (detail === undefined) this.output.close(kind);
      else this.output.open(kind, detail);
    }
    this.#waiting.length = 0;
  }

  #flushRaw(): void {
    const raw = this.#raw;
    this.#raw = undefined;
    if (raw) this.#append(textOf(raw, new HtmlText(true)).text);
  }

  #append(text: string, more = 0): void {
    if (!text) return;
    const style = this.#structure.setting.style | more;
    if (this.#started) this.output.write(this.#gap, this.#gap === ' ' ? style & this.#lastStyle : 0);
    if (this.#waiting.length) this.#writeEdges();
    this.output.write(text, (this.#lastStyle = style));
    this.#gap = '';
    this.#started = true;
    this.#afterLink = false;
  }

  #separate(name: string): void {
    if (INLINE.has(name) || READING.has(name) || HIDDEN.has(name)) return;
    if (this.#readings) {
      this.#gap ||= ' ';
      this.#append(this.#readings);
      this.#readings = '';
    }
    // Word wraps parts of a sentence in elements with a prefix, such as `st1:place`.
    if (!IN_A_LINE.has(name) && !name.includes(':')) this.#gap = '\n';
    else if (this.#gap !== '\n' && this.#gap !== '\t') this.#gap = name === 'td' || name === 'th' ? '\t' : ' ';
  }

  #readMeta({ name, property, content }: Attributes): void {
    const value = content?.trim().slice(0, LONGEST_TITLE);
    if (!value) return;
    const key = (name ?? property ?? '').toLowerCase().replace(/^(dc|dcterms|og|article)[.:]/, '');
    if (key === 'author' || key === 'creator') this.meta.author ??= value;
    else if (/^(date|created|issued|published_time)$/.test(key)) this.meta.date ??= parseDate(value);
    else if (key === 'description' || key === 'keywords') {
      (this.meta.properties ??= {})[key === 'keywords' ? 'Keywords' : 'Description'] = value;
    }
  }
}

function textOf(html: string, page: HtmlText): StructuredText {
  const scanner = new MarkupScanner(page, 'html');
  scanner.write(html);
  scanner.end();
  page.end();
  return page.output;
}

export const htmlToStructured = (html: string): StructuredText => textOf(html, new HtmlText());

export const htmlToText = (html: string): string => htmlToStructured(html).text;
