// A storage is one string, with tables that say what holds from which character on.
import type { Role, TextFlow } from '../office/text-flow.ts';
import { STYLE, withStyle } from '../structured-text.ts';
import { commentText } from './iwa-table.ts';
import type { Archived, Objects } from './objects.ts';
import type { Message } from './protobuf.ts';
import { headingOf, LONGEST_LINEAGE } from './styles.ts';

export const STORAGE = { kind: 1, text: 3 };
// prettier-ignore
const TABLES = {
  paragraphStyle: 5, listLevel: 6, listStyle: 7, characterStyle: 8, attachment: 9, field: 11, note: 16, deletion: 22,
  comment: 23, overlappingComment: 25,
};
const HYPERLINK = 2032;
const CHARACTER = { bold: 1, italic: 2, baseline: 10, underline: 11, struck: 12 };
/** Besides line ends: the breaks of sections, layouts, pages and columns. */
const PARAGRAPH_END = /[\n\r\x04\x05\x0c\u2029]/;

type Change = [at: number, table: keyof typeof TABLES, entry: Message];

/** What a storage holds besides text. */
export interface Inserts {
  drawable(object: Archived | undefined): void;
  note(storage: Archived | undefined): void;
  claim(message: Message): boolean;
}

function changesOf(storage: Message): Change[] {
  const startOf = (entry: Message): number => entry.number(1) ?? entry.message(1).number(1) ?? 0;
  return (Object.keys(TABLES) as Array<Change[1]>)
    .flatMap((table) =>
      storage
        .message(TABLES[table])
        .messages(1)
        .map((entry): Change => [startOf(entry), table, entry]),
    )
    .sort(([a], [b]) => a - b);
}

/** A style, and then those that it inherits from. */
function lineageOf(objects: Objects, style: Archived | undefined): Message[] {
  const lineage: Message[] = [];
  for (; style && lineage.length < LONGEST_LINEAGE; style = objects.one(style.message.message(1), 3))
    lineage.push(style.message);
  return lineage;
}

const headingIn = (lineage: Message[]): Role | undefined =>
  lineage.flatMap((style) => [1, 2].flatMap((name) => headingOf(style.message(1).string(name)) ?? [])).at(0);

function typeStyleIn(lineage: Message[]): number {
  const value = (field: number): number => lineage.flatMap((style) => style.message(11).numbers(field)).at(0) ?? 0;
  const baseline = value(CHARACTER.baseline);
  return (
    (value(CHARACTER.bold) ? STYLE.strong : 0) |
    (value(CHARACTER.italic) ? STYLE.emphasis : 0) |
    (value(CHARACTER.underline) ? STYLE.underline : 0) |
    (value(CHARACTER.struck) ? STYLE.struck : 0) |
    (baseline === 1 ? STYLE.raised : baseline === 2 ? STYLE.lowered : 0)
  );
}

/** `role` is for every paragraph, as in a slide's title. */
export function writeStorage(flow: TextFlow, objects: Objects, storage: Message, inserts: Inserts, role?: Role): void {
  const text = storage.strings(STORAGE.text).join('');
  let heading: Role | undefined;
  let labels: number[] = [];
  let [level, style, done] = [0, 0, 0];
  let [linked, deleted] = [false, false];

  const endParagraph = (): void => {
    flow.setRole(role ?? heading ?? (labels[level] ? { kind: 'item', level: level + 1, marker: '•' } : undefined));
    flow.endParagraph();
  };
  const writeTo = (end: number): void => {
    const run = text.slice(done, end);
    done = Math.max(done, end);
    if (deleted) return flow.aside(run.replaceAll('\ufffc', ''), 'Deleted');
    for (const [n, piece] of run.split(PARAGRAPH_END).entries()) {
      if (n) endParagraph();
      flow.style = withStyle(style, STYLE.link, linked);
      flow.write(piece.replaceAll('\ufffc', '').replaceAll('\u2028', '\n'));
    }
  };

  for (const [at, table, entry] of changesOf(storage)) {
    writeTo(at);
    const object = objects.one(entry, 2);
    const message = object?.message;
    if (table === 'listLevel') level = entry.number(2) ?? 0;
    else if (table === 'characterStyle') style = typeStyleIn(lineageOf(objects, object));
    else if (table === 'deletion') deleted = object !== undefined;
    else if (table === 'field') {
      linked = object?.type === HYPERLINK;
      if (linked) flow.aside(message?.string(2), 'Link');
    } else if (!message) continue;
    else if (table === 'paragraphStyle') heading = headingIn(lineageOf(objects, object));
    else if (table === 'listStyle')
      labels =
        lineageOf(objects, object)
          .find((each) => each.has(11))
          ?.numbers(11) ?? [];
    else if (table === 'attachment') inserts.drawable(objects.one(message, 1));
    else if (table === 'note') inserts.note(objects.one(message, 2));
    else {
      const comment = objects.one(message, 1)?.message;
      if (comment && inserts.claim(comment)) flow.aside(commentText(objects, comment), 'Comment');
    }
  }
  writeTo(text.length);
  endParagraph();
}
