import type { VNode } from 'preact';
import { BEFORE_VALUE } from '../../../document/cells.ts';
import type { Range } from '../../../search/types.ts';
import type { Excerpt } from '../excerpt.ts';
import { piece, segmentsOf, standIn, type Marking } from '../marking.tsx';

export interface GridCell {
  excerpt: Excerpt;
  start: number;
  end: number;
  /** The ranges that it shows: without the value that follows, or the quotes of a CSV file. */
  shown: Range[];
  /** Where its value starts, if that is not what it shows. */
  valueAt: number | undefined;
  shownText: string;
  isNumber: boolean;
}

const NUMBER = /^[\s(+−\p{Sc}-]*\d[\d\s.,:/'-]*[%\p{Sc}\s)-]*$/u;
/** No cell is drawn with more. */
const LONGEST_SHOWN = 400;

/** Without the quotes around the cell, and the second of each pair inside. */
function unquoted(text: string, start: number): Range[] {
  const [quoted] = /^"(?:[^"]|"")*"?/.exec(text.slice(0, 10_000))!;
  const inner = [...quoted.slice(1).matchAll(/[^"]+|"(?=")"/g)].map(({ 0: part, index }): Range => [
    start + 1 + index,
    start + 1 + index + (part === '""' ? 1 : part.length),
  ]);
  return quoted.length < text.length ? [...inner, [start + quoted.length, start + text.length]] : inner;
}

export function gridCell(excerpt: Excerpt, start: number, end: number, delimited: boolean): GridCell {
  const slice = ([from, to]: Range): string => excerpt.text.slice(from - excerpt.start, to - excerpt.start);
  const text = slice([start, end]);
  const gap = delimited ? -1 : text.lastIndexOf(`${BEFORE_VALUE}(`);
  const valueAt = gap >= 0 && /^.\(-?\d[\d.:e +-]*\)$/.test(text.slice(gap)) ? start + gap : undefined;
  const shown: Range[] = delimited && text.startsWith('"') ? unquoted(text, start) : [[start, valueAt ?? end]];
  const shownText = shown.map(slice).join('');
  return {
    excerpt,
    start,
    end,
    shown,
    valueAt,
    shownText,
    isNumber: valueAt !== undefined || NUMBER.test(shownText.slice(0, 40)),
  };
}

type Marks = Omit<Marking, 'matches'>;

/** As the sheet shows it. If a match is in its value alone, all of it is marked. */
export function shownIn({ excerpt, start, end, shown, valueAt, shownText }: GridCell, marks: Marks): VNode[] {
  const passage = { ...excerpt, ...marks };
  const hidden = valueAt === undefined ? [] : segmentsOf(passage, valueAt, end).filter(({ match }) => match);
  if (hidden.length) {
    const current = hidden.find(({ match }) => match === 'current');
    const isCurrent = current ?? segmentsOf(passage, start, end).find(({ match }) => match === 'current');
    return [standIn({ ...passage, matches: [[start, end]], current: isCurrent && start }, start, valueAt!, shownText)];
  }
  const limit = start + LONGEST_SHOWN;
  return shown.filter(([from]) => from < limit).map(([from, to]) => piece(passage, from, Math.min(to, limit)));
}

/** All that it holds. */
export const wholeOf = ({ excerpt, end, shown, valueAt }: GridCell, marks: Marks): VNode[] =>
  [...shown, ...(valueAt === undefined ? [] : [[valueAt, end] as Range])].map((range) =>
    piece({ ...excerpt, ...marks }, ...range),
  );

export const hasMatch = ({ excerpt, start, end }: GridCell): boolean =>
  segmentsOf({ matches: excerpt.matches, extras: [] }, start, end).some(({ match }) => match);
