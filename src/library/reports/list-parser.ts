// Reads a hash list of any known form, or of several joined together.
import type { AuditReport } from '../types/hashes.ts';
import type { ListEntry, Reading } from './list-entry.ts';
import { deep, LINE_READERS } from './list-lines.ts';
import { type Table, tableUnder } from './list-tables.ts';
import { linesOf, refuseLongList } from './list-text.ts';

export interface ParsedList {
  entries: ListEntry[];
  badLines: AuditReport['badLines'];
  /** Lines of prose above a table's header. */
  titleLines: number;
}

/** Longer than any path with all its hashes. */
const MAX_LINE = 40_000;
const MAX_TITLE_LINES = 10;
/** A text that starts with so many is no list, however long it goes on. */
const MAX_LEADING_BAD_LINES = 1000;
const SAYS_NOTHING = /^\s*($|#|;|\/\/|```|%%%% HASHDEEP|"?sep=."?\s*$)/;
const HOLDS_A_HASH = /[\da-f]{32}/i;
const GARBLED = /[\ufffd\x01-\x08\x0e-\x1f]/;

export function parseList(list: string): ParsedList {
  refuseLongList(list.length);
  const { lines, garbled } = linesOf(list);
  const parsed: ParsedList = { entries: [], badLines: [], titleLines: 0 };
  let table: Table | undefined;

  for (let at = 0; at < lines.length;) {
    const header = lines[at].length > MAX_LINE || HOLDS_A_HASH.test(lines[at]) ? undefined : tableUnder(lines[at]);
    if (header && !table && isTitle(parsed, lines)) parsed.titleLines = parsed.badLines.splice(0).length;
    table = header ?? table;

    const { entry, fault, lines: taken = 1 } = header ? {} : readAt(lines, at, table);
    if (fault) parsed.badLines.push({ line: at + 1, reason: fault });
    else if (entry && garbled && GARBLED.test(entry.path)) {
      parsed.badLines.push({ line: at + 1, reason: 'its name was garbled when this UTF-16 list was read as UTF-8' });
    } else if (entry) parsed.entries.push(entry);
    if (parsed.entries.length === 0 && parsed.badLines.length >= MAX_LEADING_BAD_LINES) break;
    at += taken;
  }
  return parsed;
}

function isTitle({ entries, badLines }: ParsedList, lines: readonly string[]): boolean {
  const isProse = ({ line }: { line: number }): boolean => !HOLDS_A_HASH.test(lines[line - 1]);
  return entries.length === 0 && badLines.length <= MAX_TITLE_LINES && badLines.every(isProse);
}

function readAt(lines: readonly string[], at: number, table: Table | undefined): Reading {
  if (lines[at].length > MAX_LINE) return { fault: 'it is too long to be a hash and a name' };
  // A row goes first, as its name may start like a comment.
  const row = table?.(lines, at);
  if (row?.entry) return row;
  if (SAYS_NOTHING.test(lines[at])) return {};
  for (const reader of LINE_READERS) {
    const reading = reader(lines, at);
    if (reading) return reading;
  }
  // A faulty row can look like md5deep's commas, so those come last.
  return row ?? deep(lines, at) ?? { fault: 'it is not a hash and a name in any known format' };
}
