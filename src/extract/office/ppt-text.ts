import { STYLE } from '../structured-text.ts';
import { inFont, privateInFont, symbolFontOf } from '../symbol-font.ts';
import { u16, u32 } from './bytes.ts';
import type { Role, TextFlow } from './text-flow.ts';

// [MS-PPT] 2.9.44. A text's styles are runs of paragraphs and then runs of characters. Each has a length, a mask that
// says which fields follow, and those fields.

/** The bits of the mask that call for each field, and its size. Tab stops have no fixed size. */
// prettier-ignore
const PARAGRAPH_FIELDS = [
  [0xf, 2], [0x80, 2], [0x10, 2], [0x40, 2], [0x20, 4], [0x800, 2], [0x1000, 2], [0x2000, 2], [0x4000, 2], [0x100, 2],
  [0x400, 2], [0x8000, 2], [0x10_0000, 0], [0x1_0000, 2], [0xe_0000, 2], [0x20_0000, 2],
];
const CHARACTER = { flags: 0xffff, font: 0x1_0000, symbolFont: 0x80_0000, shift: 0x8_0000 };
// prettier-ignore
const CHARACTER_FIELDS = [
  [CHARACTER.flags, 2], [CHARACTER.font, 2], [0x20_0000, 2], [0x40_0000, 2], [CHARACTER.symbolFont, 2], [0x2_0000, 2],
  [0x4_0000, 4], [CHARACTER.shift, 2],
];
const TITLES = [0, 6];
const BODIES = [1, 7, 8];

export interface SlideText {
  /** Title, body, notes and so on. */
  kind: number;
  text: string;
  styles: Uint8Array;
}

interface StyleRun {
  end: number;
  level: number;
  mask: number;
  fields: Map<number, number>;
}

function readRuns(styles: Uint8Array, from: number, length: number, layout: number[][]): [StyleRun[], end: number] {
  const runs: StyleRun[] = [];
  let at = from;
  // The runs cover one character more than there is.
  for (let end = 0; end <= length && at + 8 <= styles.length;) {
    end += u32(styles, at);
    const level = u16(styles, at + 4);
    at += layout === PARAGRAPH_FIELDS ? 10 : 8;
    const run = { end, level, mask: u32(styles, at - 4), fields: new Map<number, number>() };
    for (const [bits, size] of layout) {
      if (!(run.mask & bits)) continue;
      run.fields.set(bits, u16(styles, at));
      at += size || 2 + 4 * u16(styles, at);
    }
    runs.push(run);
  }
  return [runs, at];
}

function roleOf(kind: number, paragraph: StyleRun | undefined): Role | undefined {
  if (TITLES.includes(kind)) return { kind: 'heading', level: 1 };
  const bulleted = paragraph && paragraph.mask & 1 ? (paragraph.fields.get(0xf) ?? 0) & 1 : BODIES.includes(kind);
  return bulleted ? { kind: 'item', level: Math.min(paragraph?.level ?? 0, 8) + 1, marker: '•' } : undefined;
}

function styleOf({ mask, fields }: StyleRun): number {
  const flags = (fields.get(CHARACTER.flags) ?? 0) & mask;
  const shift = fields.get(CHARACTER.shift) ?? 0;
  const placed = shift === 0 ? 0 : shift < 0x8000 ? STYLE.raised : STYLE.lowered;
  return (flags & 1 && STYLE.strong) | (flags & 2 && STYLE.emphasis) | (flags & 4 && STYLE.underline) | placed;
}

/** `fonts` are the names of the presentation's fonts, by their numbers. */
export function writeSlideText({ kind, text, styles }: SlideText, fonts: readonly string[], flow: TextFlow): void {
  const [paragraphs, at] = readRuns(styles, 0, text.length, PARAGRAPH_FIELDS);
  const [characters] = readRuns(styles, at, text.length, CHARACTER_FIELDS);
  let [start, paragraph] = [0, 0];
  const endParagraph = (): void => {
    while (paragraphs[paragraph]?.end <= start) paragraph++;
    flow.setRole(roleOf(kind, paragraphs[paragraph]));
    flow.endParagraph();
  };
  for (const run of [...characters, { end: text.length, level: 0, mask: 0, fields: new Map<number, number>() }]) {
    const [font, symbolFont] = [CHARACTER.font, CHARACTER.symbolFont].map((key) =>
      symbolFontOf(fonts[run.fields.get(key) ?? -1]),
    );
    flow.style = styleOf(run);
    for (const piece of text.slice(start, run.end).split(/(\r)/)) {
      if (piece === '\r') endParagraph();
      else flow.write(privateInFont(inFont(piece.replaceAll('\v', '\n'), font), symbolFont));
      start += piece.length;
    }
  }
  endParagraph();
}
