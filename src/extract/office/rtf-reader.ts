import { metafileText } from './metafile.ts';
import { damaged } from './problems.ts';
import type { Properties } from './properties.ts';
import { RtfFonts } from './rtf-fonts.ts';
import { RtfFormat, type Setting } from './rtf-format.ts';
import { RtfObject } from './rtf-object.ts';
import type { RtfHandler } from './rtf-tokens.ts';
import * as WORDS from './rtf-words.ts';
import { TextFlow } from './text-flow.ts';
import { showFieldCode, symbolOf } from './word-fields.ts';

const MAX_DEPTH = 10_000;
const PENDING_BYTES = 65_536;

/** What a group hands down to the groups in it. */
interface Group extends Setting {
  /** Where text goes: to the flow, nowhere, or to a function. */
  destination: 'flow' | 'skip' | 'fonts' | RtfObject | ((text: string) => void);
  font?: number;
  /** The font for double-byte characters, while those are being written. */
  doubleByte?: { font?: number };
  /** How many characters after `\u` repeat it for older programs. */
  fallbackLength: number;
  deleted: boolean;
  inPicture?: boolean;
  /** The destination that `\ud` returns to, inside a group that holds the same text twice. */
  unicodeTwin?: Group['destination'];
}

/** Turns RTF's tokens into text, properties and embedded objects. */
export class RtfReader implements RtfHandler {
  readonly flow = new TextFlow();
  readonly properties: Properties = {};
  /** Finished, for the caller to take. */
  readonly objects: RtfObject[] = [];
  /** Given each PNG and JPEG. Without it they are skipped. */
  onBitmap: ((bytes: Uint8Array) => void) | undefined;
  #group: Group = { destination: 'flow', fallbackLength: 1, deleted: false, style: 0, paragraph: {} };
  readonly #outer: Array<{ group: Group; onClose?: () => void }> = [];
  readonly #fonts = new RtfFonts();
  readonly #format = new RtfFormat(this.flow);
  readonly #pending = new Uint8Array(PENDING_BYTES);
  #pendingLength = 0;
  #pendingEscapes = false;
  #toSkip = 0;
  #atGroupStart = false;
  #ignorable = false;
  #inDeletion = false;
  #time: number[] = [];
  #shapeProperty = '';
  #footnotes = 0;
  /** The character of the field that is open, and how much had been written before its result. */
  #symbol = { text: '', written: 0 };

  /** Groups that are still open. */
  get depth(): number {
    return this.#outer.length;
  }

  open(): void {
    this.flush();
    if (this.depth > MAX_DEPTH) throw damaged('Its groups of text open without end');
    this.#outer.push({ group: this.#group });
    this.#group = { ...this.#group };
    this.#atGroupStart = true;
    this.#toSkip = 0;
  }

  close(): void {
    this.flush();
    const outer = this.#outer.pop();
    if (!outer) return;
    outer.onClose?.();
    // After the last brace some writers leave padding. Others close too early, and `\par` shows that text goes on.
    this.#group = this.depth ? outer.group : { ...outer.group, destination: 'skip' };
    this.#toSkip = 0;
    this.#ignorable = this.#atGroupStart = false;
  }

  text(bytes: Uint8Array, start: number, end: number, escaped = false): void {
    const { destination } = this.#group;
    if (destination === 'skip') return;
    if (destination instanceof RtfObject) return destination.addHex(bytes, start, end);
    const skipped = Math.min(this.#toSkip, end - start);
    this.#toSkip -= skipped;
    this.#pendingEscapes ||= escaped && !skipped;
    for (let at = start + skipped; at < end; at++) {
      this.#pending[this.#pendingLength++] = bytes[at];
      // A byte under 0x40 is never half of a character, so it is a safe place to cut.
      if (this.#pendingLength > PENDING_BYTES - 1024 && (bytes[at] < 0x40 || this.#pendingLength === PENDING_BYTES))
        this.flush();
    }
  }

  binary(bytes: Uint8Array): void {
    if (this.#group.destination instanceof RtfObject) this.#group.destination.add(bytes);
  }

  control(word: string, parameter: number | undefined): void {
    const group = this.#group;
    if (group.destination === 'skip') {
      if (word === 'ud' && group.unicodeTwin) group.destination = group.unicodeTwin;
      else if (group.inPicture && word === 'picprop') group.destination = () => undefined;
      else if (group.inPicture && WORDS.METAFILES.has(word))
        this.#enterData(({ bytes }) => this.flow.aside(metafileText(bytes), 'Picture'));
      else if (group.inPicture && this.onBitmap && /^(png|jpeg)blip$/.test(word))
        this.#enterData(({ bytes }) => this.onBitmap?.(bytes));
      else if (this.depth ? this.depth === 1 && word === 'rtf' : WORDS.BREAKS.has(word)) group.destination = 'flow';
      return;
    }
    this.flush();
    const ignorable = this.#ignorable;
    // Only at the start of a group does the star mark a destination. StarOffice also puts it before a style.
    this.#ignorable = word === '*' && this.#atGroupStart;
    this.#atGroupStart = false;
    const character = WORDS.CHARACTERS.get(word);
    // The standard lets any control stand in for a character, but writers that omit the stand-in are more common.
    if (this.#toSkip && character) return void this.#toSkip--;
    this.#toSkip = 0;
    if (character) this.#write(character);
    else if (WORDS.BREAKS.has(word)) this.#break(word);
    else if (!this.#setState(word, parameter) && !this.#enter(word) && ignorable) group.destination = 'skip';
  }

  /** Decodes the bytes that have gathered. They wait because one character may take several escapes. */
  flush(): void {
    if (!this.#pendingLength) return;
    const bytes = this.#pending.subarray(0, this.#pendingLength);
    const { destination, doubleByte, font } = this.#group;
    const fonts = this.#fonts;
    const pasted = this.#pendingEscapes ? undefined : fonts.asUtf8(bytes, font);
    [this.#pendingLength, this.#pendingEscapes] = [0, false];
    if (pasted) return this.#write(pasted);
    this.#write(
      destination === 'flow' ? fonts.decode(bytes, doubleByte?.font ?? font, !!doubleByte) : fonts.decodePlain(bytes),
    );
  }

  #write(text: string): void {
    const { destination, deleted, style } = this.#group;
    if (typeof destination === 'function') destination(text);
    else if (destination === 'fonts') this.#fonts.addToName(text);
    else if (destination === 'flow') {
      this.#setDeletion(deleted);
      this.flow.style = style;
      this.flow.write(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
    }
  }

  #break(word: string): void {
    const group = this.#group;
    if (group.destination !== 'flow' || word === 'line') return this.#write('\n');
    this.#setDeletion(group.deleted && word !== 'cell' && word !== 'row');
    this.#format.end(group, word);
  }

  #setDeletion(deleted: boolean): void {
    if (deleted && !this.#inDeletion) this.flow.openAside('Deleted');
    if (!deleted && this.#inDeletion) this.flow.closeAside();
    this.#inDeletion = deleted;
  }

  #setState(word: string, parameter: number | undefined): boolean {
    const group = this.#group;
    const value = parameter ?? 0;

    switch (word) {
      case 'u':
        this.#write(
          this.#fonts.decodeUnicode(
            value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value),
            group.font,
          ),
        );
        this.#toSkip = group.fallbackLength;
        break;
      case 'uc':
        group.fallbackLength = Math.max(0, value);
        break;
      case 'f':
        group.font = value;
        if (group.doubleByte) group.doubleByte = {};
        if (group.destination === 'fonts') this.#fonts.define(value);
        break;
      case 'af':
        if (group.doubleByte) group.doubleByte = { font: value };
        break;
      case 'dbch':
      case 'loch':
      case 'hich':
        group.doubleByte = word === 'dbch' ? {} : undefined;
        break;
      case 'plain':
        group.font = group.doubleByte = undefined;
        group.deleted = false;
        group.style = 0;
        break;
      case 'deleted':
        group.deleted = parameter !== 0;
        break;
      default: {
        const field = WORDS.TIME_FIELDS.get(word);
        if (field !== undefined) this.#time[field] = value;
        this.#fonts.control(word, value);
        this.#format.control(group, word, parameter);
        return false;
      }
    }
    return true;
  }

  /** False if the word starts no destination that is known here. */
  #enter(word: string): boolean {
    const group = this.#group;
    const property = WORDS.PROPERTIES.get(word);
    const time = WORDS.TIMES.get(word);
    // Words like `mfPr` hold the settings of a formula.
    if (WORDS.SKIPPED.has(word) || (word[0] === 'm' && word.endsWith('Pr'))) group.destination = 'skip';
    else if (WORDS.ASIDES.has(word)) this.#enterAside(word);
    else if (property) this.#collect((text) => (this.properties[property] = text));
    else if (time) this.#enterTime(time);
    else if (word === 'fonttbl') group.destination = 'fonts';
    else if (word === 'info') this.#collect(() => undefined);
    else if (word === 'fldinst') this.#collect((code) => this.#showField(code));
    else if (word === 'field') this.#onClose(() => this.#endField());
    else if (word === 'stylesheet') group.destination = (name) => this.#format.nameStyle(this.#group, name);
    else if (word === 'sn') this.#collect((name) => (this.#shapeProperty = name.trim()));
    else if (word === 'sv')
      this.#collect(
        (text) =>
          WORDS.SHAPE_TEXTS.has(this.#shapeProperty) &&
          this.flow.aside(text, this.#shapeProperty === 'wzDescription' ? 'Picture' : ''),
      );
    else if (word === 'upr') [group.unicodeTwin, group.destination] = [group.destination, 'skip'];
    else if (word === 'pict') [group.inPicture, group.destination] = [true, 'skip'];
    else if (word === 'objdata') this.#enterData((object) => this.objects.push(object));
    else return WORDS.WRAPPERS.has(word);
    return true;
  }

  #enterData(use: (object: RtfObject) => unknown): void {
    const object = (this.#group.destination = new RtfObject());
    this.#onClose(() => use(object));
  }

  #showField(code: string): void {
    showFieldCode(code, this.flow);
    this.#symbol = { text: symbolOf(code), written: this.flow.written };
  }

  #endField(): void {
    const { text, written } = this.#symbol;
    if (text && written === this.flow.written) this.#write(text);
  }

  #enterAside(word: string): void {
    this.#setDeletion(false);
    const number = word === 'footnote' ? String(++this.#footnotes) : '';
    if (number) this.flow.refer(number);
    this.flow.openAside(`${WORDS.ASIDES.get(word)} ${number}`.trim());
    this.#onClose(() => {
      this.#setDeletion(false);
      this.flow.closeAside();
      // These come before their section's first paragraph, and belong to none.
      if (/^(head|foot)er/.test(word)) this.flow.endParagraph();
    });
  }

  #enterTime(key: 'created' | 'saved'): void {
    this.#time = [0, 1, 1, 0, 0, 0];
    this.#onClose(() => {
      const [year, month, ...rest] = this.#time;
      if (year > 1970 && year < 3000) this.properties[key] = new Date(year, month - 1, ...rest).getTime() || undefined;
    });
  }

  #collect(use: (text: string) => unknown): void {
    let collected = '';
    this.#group.destination = (text) => void (collected.length < PENDING_BYTES && (collected += text));
    this.#onClose(() => use(collected));
  }

  #onClose(action: () => void): void {
    const outer = this.#outer.at(-1);
    if (outer) outer.onClose ??= action;
  }
}
