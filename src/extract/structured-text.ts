import type { Edge, InlineKind, SpanKind } from '../document/structure.ts';
import type { Part } from './types.ts';

/** How a run of text is set: any sum of these. */
export const STYLE = {
  link: 1,
  strong: 2,
  emphasis: 4,
  underline: 8,
  struck: 16,
  code: 32,
  raised: 64,
  lowered: 128,
  picture: 256,
} satisfies Partial<Record<InlineKind, number>>;

const STYLE_KINDS = Object.entries(STYLE) as Array<[InlineKind, number]>;
const PIECE_LENGTH = 262_144;
const TAIL_LENGTH = 4;

export const withStyle = (style: number, flag: number, on: boolean): number => (on ? style | flag : style & ~flag);

/** Whether raised text is a mark on the word before it, and no part of it as in 1ˢᵗ, m², Mᵐᵉ, XIXᵉ and Ca²⁺. */
function isMarkOn(before: string, raised: string): boolean {
  if (!/^[\p{L}\p{N}]/u.test(raised) || /^\d?[+−-]$/.test(raised)) return false;
  if (/\d[.,]?$/.test(before)) return !/^(st|nd|rd|th|[eè]re?s?|[eè]?mes?|nde?|re|e|o|a|º|ª)(?!\p{L})/iu.test(raised);
  if (/(?<!\p{L})[IVXLC]+$/u.test(before) && /^[eè]/.test(raised)) return false;
  return /[\p{L}\p{M}]{3}$|\p{Lu}\p{L}$|\p{L}[.,]$/u.test(before);
}

/** Text with the edges of its spans, until it is taken. */
export class StructuredText {
  text = '';
  edges: Edge[] = [];
  #style = 0;
  /** Ends as the text does. Looking at the text itself would copy it each time. */
  #tail = '';

  get empty(): boolean {
    return !this.text && !this.edges.length;
  }

  /** A raised mark is set off by a space, so that the word beside it stays what it is. */
  write(text: string, style = 0): void {
    if (!text) return;
    if (style !== this.#style) {
      const changed = (style ^ this.#style) & STYLE.raised;
      const before = changed ? this.#tail.slice(-TAIL_LENGTH) : '';
      const apart = style & changed ? isMarkOn(before, text) : /[\p{L}\p{N}]$/u.test(before) && /^\p{L}{3}/u.test(text);
      this.#setStyle(style);
      if (apart) this.text += ' ';
    }
    this.text += text;
    this.#tail = text.length < TAIL_LENGTH ? this.#tail.slice(-TAIL_LENGTH) + text : text;
  }

  open(kind: SpanKind, detail = ''): void {
    this.#setStyle(0);
    this.edges.push([this.text.length, detail ? `${kind} ${detail}` : kind]);
  }

  close(kind: SpanKind): void {
    this.#setStyle(0);
    this.edges.push([this.text.length, `/${kind}`]);
  }

  /** A whole span. */
  add(kind: SpanKind, text: string, detail = ''): void {
    this.open(kind, detail);
    this.write(text);
    this.close(kind);
  }

  /** Moves all that `other` holds to the end of this. */
  absorb(other: StructuredText): void {
    if (other.empty) return;
    this.#setStyle(0);
    other.#setStyle(0);
    for (const [offset, tag] of other.edges) this.edges.push([this.text.length + offset, tag]);
    this.write(other.text);
    other.text = other.#tail = '';
    if (other.edges.length) other.edges = [];
  }

  /** All since the last call. */
  take(): Part[] {
    const parts: Part[] = this.edges.length ? [{ edges: this.edges }] : [];
    for (let at = 0; at < this.text.length; at += PIECE_LENGTH) parts.push(this.text.slice(at, at + PIECE_LENGTH));
    this.text = '';
    if (this.edges.length) this.edges = [];
    return parts;
  }

  /** The same without its structure. */
  takePlain(): string {
    const { text } = this;
    this.text = this.#tail = '';
    this.#style = 0;
    if (this.edges.length) this.edges = [];
    return text;
  }

  #setStyle(style: number): void {
    if (style === this.#style) return;
    const at = this.text.length;
    // Ending the outermost ends those inside it.
    const outermost = STYLE_KINDS.find(([, flag]) => this.#style & flag);
    if (outermost) this.edges.push([at, `/${outermost[0]}`]);
    for (const [kind, flag] of STYLE_KINDS) if (style & flag) this.edges.push([at, kind]);
    this.#style = style;
  }
}
