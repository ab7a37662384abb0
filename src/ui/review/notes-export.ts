import { csvOf } from '../../library/reports/csv.ts';
import type { ListedNote } from '../../library/types/onceover.ts';
import { formatPlace } from '../kit/format.ts';

/** Where a note stands in its file, or why that cannot be said. */
export function placeOf({ waiting, quote, start, place }: ListedNote): string {
  if (waiting) return 'The file is gone';
  if (quote !== undefined && start === undefined) return 'The passage is gone';
  return place ? formatPlace(place) : '';
}

export const notesAsCsv = (notes: ListedNote[]): string =>
  csvOf(
    ['path', 'place', 'quote', 'note', 'written'],
    notes.map((note) => [note.path, placeOf(note), note.quote ?? '', note.text, new Date(note.written).toJSON() ?? '']),
  );

/** Signs that mean something anywhere in a line, those that do at its start, and what would become a link. */
const MARKUP = /[\\`*_[\]<>&#|~$@{}^]|^[-+=:]|(?<=^\d+)[.)]|:(?=\/\/|\w+:)|(?<=www)\./gi;

/** Lines that Markdown shows as they are. Indents go, since they would make code. */
const linesOf = (text: string): string[] =>
  text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(MARKUP, '\\$&'));

/** Two spaces keep a line's end. */
const block = (text: string, lead = ''): string =>
  linesOf(text)
    .map((line, at, all) => (lead + line).trimEnd() + (line && all[at + 1] ? '  ' : ''))
    .join('\n');

export function notesAsMarkdown(notes: ListedNote[]): string {
  const blocks = notes.flatMap((note, at) => [
    note.path !== notes[at - 1]?.path && `## ${linesOf(note.path).join(' ')}`,
    `### ${linesOf(placeOf(note) || (note.quote === undefined ? 'The whole file' : 'A passage')).join(' ')}`,
    note.quote && block(note.quote, '> '),
    block(note.text),
  ]);
  return `${['# Notes', ...blocks.filter(Boolean)].join('\n\n')}\n`;
}
