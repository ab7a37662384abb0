// Follows a page's content as far as it places text and pictures. Colours, paths and clipping are passed over.
import type { Picture } from '../layout/pictures.ts';
import type { RunWriter } from '../layout/runs.ts';
import { MOST_ITEMS, PageTooLarge } from './bounds.ts';
import type { TextFont } from './fonts.ts';
import type { Dict } from './internals.ts';
import { END, NUMBER, operator, Operators, STRING } from './operators.ts';
import { IDENTITY, type Matrix, multiply, Pen } from './pen.ts';
import type { Resources } from './resources.ts';

const [SAVE, RESTORE, TRANSFORM, SET_STATE, CURVE, DRAW, IMAGE_DATA] = 'q Q cm gs c Do ID'.split(' ').map(operator);
const [BEGIN_TEXT, SET_FONT, MOVE, MOVE_AND_LEAD, SET_LINE, NEXT_LINE] = 'BT Tf Td TD Tm T*'.split(' ').map(operator);
const [LETTER_SPACING, WORD_SPACING, STRETCH, LEADING, RISE, MODE] = 'Tc Tw Tz TL Ts Tr'.split(' ').map(operator);
const [SHOW, SHOW_SPACED, SHOW_BELOW, SPACE_AND_SHOW_BELOW] = `Tj TJ ' "`.split(' ').map(operator);
const [BEGIN_MARK, BEGIN_DESCRIBED_MARK, END_MARK] = 'BMC BDC EMC'.split(' ').map(operator);
const INVISIBLE = 3;
const MOST_NESTED_FORMS = 40;
/** Forms that each draw the next twice make a tiny file endless. A page may read so many bytes again. */
const MOST_BYTES_REDRAWN = 32 << 20;
/** What it costs to start on a form, as bytes. */
const FORM_COST = 256;
const MOST_RUNS = 500_000;
const MOST_SHOWN_BYTES = 4 << 20;

const matrixOf = (o: Operators): Matrix => [
  o.number(6),
  o.number(5),
  o.number(4),
  o.number(3),
  o.number(2),
  o.number(1),
];

export class Content {
  readonly pictures: Picture[] = [];
  /** Many curves and little text is how text looks that is drawn as outlines. */
  curves = 0;
  readonly #resources: Resources;
  readonly #writer: RunWriter;
  #pen = new Pen();
  #saved: Pen[] = [];
  /** For each open mark, whether it replaces its glyphs. */
  readonly #marks: boolean[] = [];
  readonly #openForms: string[] = [];
  #shown = 0;
  #shownBytes = 0;
  readonly #drawnForms = new Set<string>();
  #redrawn = 0;
  readonly #heedsActualText: boolean;

  constructor(resources: Resources, writer: RunWriter, matrix: Matrix, heedsActualText: boolean) {
    this.#heedsActualText = heedsActualText;
    this.#resources = resources;
    this.#writer = writer;
    this.#pen.matrix = matrix;
  }

  /** `scopes` are the dictionaries of resources, the innermost first. */
  async follow(bytes: Uint8Array, scopes: Dict[]): Promise<void> {
    const operators = new Operators(bytes);
    const fonts = new Map<string, TextFont>();
    for (let waiting; (waiting = this.#proceed(operators, scopes, fonts));) await waiting;
    if (operators.hasLostText) this.#resources.isBroken = true;
  }

  /** Goes on to the end, or until something has to be waited for. */
  #proceed(operands: Operators, scopes: Dict[], fonts: Map<string, TextFont>): Promise<unknown> | undefined {
    for (let found = operands.next(); found !== END; found = operands.next()) {
      const pen = this.#pen;
      switch (found) {
        case SHOW_SPACED:
        case SHOW:
        case SHOW_BELOW:
        case SPACE_AND_SHOW_BELOW: {
          if (found === SPACE_AND_SHOW_BELOW) [pen.wordSpacing, pen.letterSpacing] = operands.values;
          if (found !== SHOW && found !== SHOW_SPACED) pen.moveLine(0, -pen.leading);
          const first = found === SHOW_SPACED ? 0 : operands.count - 1;
          this.#shown++;
          this.#shownBytes += operands.stringBytes;
          if (this.#shownBytes > MOST_SHOWN_BYTES || this.#writer.count > MOST_ITEMS) throw new PageTooLarge();
          if (pen.font) pen.show(operands, first, pen.font, this.#writer);
          else return this.#resources.font(undefined).then((font) => pen.show(operands, first, font, this.#writer));
          break;
        }
        case MOVE:
        case MOVE_AND_LEAD:
          if (found === MOVE_AND_LEAD) pen.leading = -operands.number(1);
          pen.moveLine(operands.number(2), operands.number(1));
          break;
        case SET_FONT: {
          const name = operands.name(operands.count - 2);
          pen.size = operands.number(1);
          if ((pen.font = fonts.get(name))) break;
          const loading = this.#resources.font(this.#resources.find(scopes, 'Font', name));
          return loading.then((font) => fonts.set(name, (pen.font = font)));
        }
        case SET_STATE: {
          const font = this.#resources.fontOfState(scopes, operands.name(0));
          if (!font) break;
          pen.size = font.size;
          return font.loading.then((loaded) => (pen.font = loaded));
        }
        case DRAW: {
          const drawing = this.#draw(scopes, operands.name(operands.count - 1));
          if (drawing) return drawing;
          break;
        }
        default:
          this.#note(found, operands, scopes);
      }
    }
    return undefined;
  }

  #note(found: number, operands: Operators, scopes: Dict[]): void {
    const pen = this.#pen;
    if (this.#saved.length + this.#marks.length > MOST_ITEMS) throw new PageTooLarge();
    if (found === CURVE) this.curves++;
    else if (found === BEGIN_TEXT) pen.startLine(IDENTITY);
    else if (found === SET_LINE) pen.startLine(matrixOf(operands));
    else if (found === SAVE) this.#saved.push(pen.copy());
    else if (found === RESTORE) this.#pen = this.#saved.pop() ?? pen;
    else if (found === TRANSFORM && operands.count >= 6) pen.matrix = multiply(matrixOf(operands), pen.matrix);
    else if (found === NEXT_LINE) pen.moveLine(0, -pen.leading);
    else if (found === LETTER_SPACING) pen.letterSpacing = operands.number(1);
    else if (found === WORD_SPACING) pen.wordSpacing = operands.number(1);
    else if (found === STRETCH) pen.stretch = operands.number(1) / 100 || 1;
    else if (found === LEADING) pen.leading = operands.number(1);
    else if (found === RISE) pen.rise = operands.number(1);
    else if (found === MODE) pen.invisible = operands.number(1) === INVISIBLE;
    else if (found === BEGIN_MARK) this.#marks.push(false);
    else if (found === BEGIN_DESCRIBED_MARK) this.#beginMark(operands, scopes);
    else if (found === END_MARK && this.#marks.pop()) this.#writer.endReplacement();
    else if (found === IMAGE_DATA) {
      const side = (at: number): number => (operands.kinds[at] === NUMBER ? operands.values[at] : 0);
      this.#addPicture('', side(operands.after('W', 'Width')), side(operands.after('H', 'Height')));
    }
  }

  /** `ActualText` says what glyphs stand for that have no letters of their own, as in the scripts of India. */
  #beginMark(operands: Operators, scopes: Dict[]): void {
    const at = operands.after('ActualText');
    const stated = operands.kinds[at] === STRING ? operands.string(at) : undefined;
    const named = operands.count === 2 ? operands.name(1) : '';
    const text = this.#resources.actualText(scopes, named, stated);
    this.#marks.push(
      this.#heedsActualText && this.#writer.beginReplacement(text, this.#pen.matrix[4], this.#pen.matrix[5]),
    );
  }

  #draw(scopes: Dict[], name: string): Promise<void> | undefined {
    const object = this.#resources.drawable(scopes, name);
    if (object?.kind === 'picture') this.#addPicture(object.id, object.width, object.height);
    if (object?.kind !== 'form' || this.#openForms.includes(object.id)) return undefined;
    if (object.onlyCurves !== undefined) this.curves += object.onlyCurves;
    if (object.onlyCurves !== undefined || this.#openForms.length > MOST_NESTED_FORMS) return undefined;
    if (this.#drawnForms.has(object.id)) {
      this.#redrawn += object.read().length + FORM_COST;
      if (this.#redrawn > MOST_BYTES_REDRAWN || this.#writer.count > MOST_RUNS) {
        this.#resources.isBroken = this.#resources.isEndless = true;
        return undefined;
      }
    }
    this.#drawnForms.add(object.id);

    const [pen, saved, curves, drawn] = [this.#pen, this.#saved, this.curves, this.#shown + this.pictures.length];
    this.#pen = pen.copy();
    this.#pen.matrix = multiply(object.matrix, pen.matrix);
    this.#saved = [];
    this.#openForms.push(object.id);
    return this.follow(object.read(), object.scope ? [object.scope, ...scopes] : scopes).then(() => {
      if (drawn === this.#shown + this.pictures.length) object.onlyCurves = this.curves - curves;
      [this.#pen, this.#saved] = [pen, saved];
      this.#openForms.pop();
    });
  }

  #addPicture(id: string, width: number, height: number): void {
    if (this.pictures.length > MOST_ITEMS) throw new PageTooLarge();
    const [a, b, c, d, x, y] = this.#pen.matrix;
    const [left, bottom] = [x + Math.min(a, 0) + Math.min(c, 0), y + Math.min(b, 0) + Math.min(d, 0)];
    const [right, top] = [left + Math.abs(a) + Math.abs(c), bottom + Math.abs(b) + Math.abs(d)];
    this.pictures.push({ id, pixels: width * height, left, bottom, right, top });
  }
}
