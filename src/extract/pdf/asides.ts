// Parts a page's own text from what stands around it: running heads, page numbers, footnotes and stamps. Those are
// stored after the last page, so that a sentence runs on from one page to the next.
import { lengthOf, type Line, type PageText } from './layout/page.ts';

/** The share of the page's height, at its top and at its foot, where running heads stand. */
const MARGIN = 0.22;
/** How many rows a running head can have. */
const MOST_ROWS = 3;
const PAGE_NUMBER =
  /^\W*(\p{L}{1,8}\.? ?)?(\p{Nd}{1,4}|[ivxlc]{1,7}|[IVXLC]{1,7})( ?(\/|\p{L}{1,4}) ?\p{Nd}{1,4})?\W*$/u;
const BARE_NUMBER = /^\W*(\p{Nd}{1,4}|[ivxlc]{1,7})\W*$/u;
const NOTE_MARK = /^(\d{1,3}|[*∗†‡§¶]+)/;

/** The lines that share a baseline. */
interface Row {
  lines: Line[];
  y: number;
  size: number;
  text: string;
}

export interface PageEdges {
  page: PageText;
  number: number;
  /** From the top. */
  rows: Row[];
  /** The size of most of its letters. */
  size: number;
}

export function edgesOf(page: PageText, number: number): PageEdges {
  const rows: Row[] = [];
  const lengths = new Map<number, number>();
  for (const line of page.lines.filter((each) => !each.turned && !each.numbering).sort((a, b) => b.y - a.y)) {
    const [row, { y, size, text }] = [rows.at(-1), line];
    if (!row || row.y - y > size / 2) rows.push({ lines: [line], y, size, text });
    else {
      row.text += ` ${text}`;
      row.lines.push(line);
    }
    const rounded = Math.round(size * 4) / 4;
    lengths.set(rounded, (lengths.get(rounded) ?? 0) + text.length);
  }
  return { page, number, rows, size: [...lengths].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0])[0] };
}

const withoutNumbers = (text: string): string => text.replace(/\p{Nd}+|\b[ivxlc]+\b|\s/gu, '');

/** The rows of a running head, from the edge inwards. They end at a gap wider than that between lines. */
function runningRows(own: PageEdges, others: PageEdges[], atTop: boolean): Row[] {
  const fromEdge = ({ rows }: PageEdges): Row[] =>
    atTop ? rows.slice(0, MOST_ROWS + 2) : rows.slice(-MOST_ROWS - 2).reverse();
  const [rows, theirs] = [fromEdge(own), others.map(fromEdge)];
  const depth = ({ y }: Row): number => (atTop ? 1 - y / own.page.height : y / own.page.height);
  const gapAfter = (list: Row[], at: number): number =>
    at + 1 < list.length ? Math.abs(list[at].y - list[at + 1].y) : Infinity;
  const isApart = (list: Row[], at: number): boolean =>
    gapAfter(list, at) > Math.max(list[at].size * 1.55, Math.min(gapAfter(list, at + 1) * 1.15, list[at].size * 2.6));

  let found = 0;
  for (let at = 0; at < Math.min(MOST_ROWS, rows.length); at++) {
    const row = rows[at];
    if (BARE_NUMBER.test(row.text) && at === 0 && depth(row) < 0.35 && isApart(rows, at)) found = 1;
    if (depth(row) > MARGIN || at === own.rows.length - 1) break;
    const isLevel = (other: Row): boolean => Math.abs(other.y - row.y) < 2 && Math.abs(other.size - row.size) < 0.5;
    const key = withoutNumbers(row.text);
    const repeats = theirs.some((list) => list.some((other) => isLevel(other) && withoutNumbers(other.text) === key));
    const isSmall = row.size < own.size * 0.95;
    // The end of a paragraph may stand apart at the top of a page too.
    const isProse = !isSmall && /^\p{Ll}.* .* |\p{L}{2}[.,;:!?-]$/u.test(row.text);
    const isOutermost = at === 0 && isApart(rows, at) && row.size < own.size * 1.15 && !isProse;
    // A head that names the section changes from page to page, but keeps its place or carries the page's number.
    const keepsPlace = (): boolean =>
      theirs.some((list) => list.length > 0 && isLevel(list[0]) && isApart(list, 0)) &&
      (isSmall || /^\p{Nd}+ | \p{Nd}+$/u.test(row.text) || gapAfter(rows, 0) > row.size * 2.4);
    const isRunning =
      repeats ||
      (isOutermost && (PAGE_NUMBER.test(row.text) || keepsPlace() || (depth(row) < 0.075 && others.length > 0)));
    if (!isRunning && at >= found) break;
    if (isApart(rows, at) || (isSmall && rows[at + 1].size > row.size)) found = at + 1;
  }
  return rows.slice(0, found);
}

/** Small lines at the foot of a column, from the first that begins with a mark. */
function footnotesOf(lines: Line[], bodySize: number): Line[] {
  const isSmall = (line: Line): boolean => line.size < bodySize * 0.93;
  const overlap = (a: Line, b: Line): boolean => a.left < b.right && b.left < a.right;
  const large = lines.filter((line) => !isSmall(line));
  const atFoot = lines.filter(
    (line) =>
      isSmall(line) &&
      large.some((other) => overlap(line, other)) &&
      !large.some((other) => other.y < line.y + line.size / 2 && overlap(line, other)),
  );
  const marked = atFoot.filter(({ raised, text }) => raised?.[0][0] === 0 || /^(\d{1,3}\.?( |$)|[*∗†‡§¶])/.test(text));
  const called = new Set(large.flatMap(({ raised = [], text }) => raised.map((range) => text.slice(...range))));
  const notes = marked.filter(
    ({ raised, text }) => raised?.[0][0] === 0 || called.has(NOTE_MARK.exec(text)?.[0] ?? ''),
  );
  if (notes.length === 0) return [];
  // What stands above the first note in its size is the end of the last page's note.
  return atFoot.filter((line) =>
    notes.some((note) => line.y < note.y + note.size || (overlap(line, note) && Math.abs(line.size - note.size) < 0.1)),
  );
}

/** A line without its calls to these notes. */
function withoutCalls({ text, raised = [] }: Line, marks: Set<string | undefined>): string {
  return raised.reduceRight((rest, [start, end]) => {
    const isCall = rest[start - 1] === ' ' && marks.has(rest.slice(start, end));
    return isCall ? rest.slice(0, start - 1) + rest.slice(end) : rest;
  }, text);
}

/** `others` are the pages near it, and `usualSize` is that of the file's text so far. */
export function partPage(own: PageEdges, others: PageEdges[], usualSize: number): { body: string; aside: string } {
  const { lines } = own.page;
  const turned = lines.filter((line) => line.turned);
  const aside = new Set([
    ...[true, false].flatMap((atTop) => runningRows(own, others, atTop)).flatMap((row) => row.lines),
    ...lines.filter((line) => line.numbering),
    ...(lengthOf(turned) < lengthOf(lines) / 8 ? turned : []),
  ]);
  const level = lines.filter((line) => !aside.has(line) && !line.turned);
  const notes = footnotesOf(level, Math.max(own.size, usualSize));
  for (const note of notes) aside.add(note);
  const marks = new Set(notes.map(({ text }) => NOTE_MARK.exec(text)?.[0]));

  const parts = { body: '', aside: '' };
  for (const line of lines) {
    if (aside.has(line)) parts.aside += `${line.text}\n`;
    else parts.body += `${withoutCalls(line, marks)}\n`;
  }
  return parts;
}

/** The number in a running head, if a page nearby has one that counts on from it. */
export function printedNumber(own: PageEdges, others: PageEdges[]): string | undefined {
  const numbersOf = ({ rows, page }: PageEdges): number[] =>
    [rows[0], rows[rows.length - 1]]
      .filter((row) => row && Math.abs(row.y / page.height - 0.5) > 0.5 - MARGIN)
      .flatMap(({ text }) =>
        [/^[^\p{L}\d]{0,2}(\d{1,4})(?= |[^\p{L}\d.]*$)/u, /(?:^| )(\d{1,4})[ –-]*$/].map((end) => end.exec(text)),
      )
      .flatMap((found) => (found ? Number(found[1]) : []));
  const countsOn = (number: number): boolean =>
    others.filter((other) => numbersOf(other).includes(number + other.number - own.number)).length >=
    Math.min(2, others.length);
  return others.length > 0 ? numbersOf(own).find(countsOn)?.toString() : undefined;
}
