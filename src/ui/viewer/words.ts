// The stored text of a sheet, as words with their boxes. A selection of them is thus a range of that text.
import { locatorOf, type MarkRequest, type Section } from './marks.ts';
import type { Box, Locate, Sheet } from './sheet.ts';

export interface Word {
  /** In the file's text. */
  start: number;
  text: string;
  /** The white space that follows it. */
  gap: string;
  box: Box;
  /** It runs down the sheet (90) or up (-90). */
  turn: number;
}

export interface SectionWords {
  section: Section;
  words: Word[];
}

/** The shape of a shorter word does not tell which way it runs, so it goes by the one before. */
const SHORTEST_TELLING = 3;

function turnOf(text: string, box: Box, [first, last]: Array<Box | undefined>, { width, height }: Sheet): number {
  const isTall = (box[3] - box[1]) * height > 1.5 * (box[2] - box[0]) * width;
  if (!first || !last || !isTall || text.length < SHORTEST_TELLING) return 0;
  const [across, down] = [(last[0] - first[0]) * width, (last[1] - first[1]) * height];
  if (across === 0 && down === 0) return text.length > 4 ? 90 : 0;
  return Math.abs(down) > Math.abs(across) ? 90 * Math.sign(down) : 0;
}

/** A word with several boxes, as one broken over two lines, is halved until each part has one. */
function partsOf(text: string, start: number, gap: string, locate: Locate, sheet: Sheet): Word[] {
  const end = start + text.length;
  const boxes = locate(start, end);
  if (boxes.length === 0) return [];
  const characters = [...text];
  if (boxes.length === 1 || characters.length === 1) {
    const ends = [locate(start, start + 1).at(0), locate(end - 1, end).at(0)];
    return [{ start, text, gap, box: boxes[0], turn: turnOf(text, boxes[0], ends, sheet) }];
  }
  const half = characters.slice(0, characters.length >> 1).join('');
  return [
    ...partsOf(half, start, '', locate, sheet),
    ...partsOf(text.slice(half.length), start + half.length, gap, locate, sheet),
  ];
}

export async function findWords(request: MarkRequest, sheet: Sheet, page: number): Promise<SectionWords[]> {
  const found: SectionWords[] = [];
  for (const section of request.sections.filter((each) => each.page === page)) {
    const { text } = await request.api.excerpt(request.path, section.start, section.end);
    const locate = await locatorOf(request, sheet, section);
    // A comment has the box of what it is about, and would lie over those words.
    const printed: Locate = (start, end) => locate(start, end, 'printed');
    const words = [...text.matchAll(/(\S+)(\s*)/g)].flatMap(({ 1: word, 2: gap, index }) =>
      partsOf(word, section.start + index, gap, printed, sheet),
    );
    for (const [n, word] of words.entries())
      if (n > 0 && word.text.length < SHORTEST_TELLING) word.turn = words[n - 1].turn;
    found.push({ section, words });
  }
  return found;
}
