// What stands on a page, a slide or a sheet. An object holds the class that it extends in its first field.
import { TextFlow, type Role } from '../office/text-flow.ts';
import { commentText, tableOf } from './iwa-table.ts';
import { writeStorage, type Inserts } from './iwa-text.ts';
import type { Archived, Objects } from './objects.ts';
import type { Message } from './protobuf.ts';
import { writeTable, type Table } from './tables.ts';

export const STORAGE_TYPE = 2001;
const TYPE = {
  shape: 2011,
  sticky: 2014,
  image: 3005,
  movie: 3007,
  group: 3008,
  thread: 2410,
  chart: 5021,
  table: 6000,
  textTable: 6007,
};
/** Placeholders of Keynote and Pages, captions and tables of contents. */
const KINDS_OF_SHAPE = [7, 12, 633, 2240];
/** Boxes that are linked share the storage of their thread. */
const SHAPE = { oldStorage: 2, thread: 3, storage: 4 };
const DRAWABLE = { link: 4, comment: 6, description: 8, title: 10, caption: 11 };
const EXTENSION = 10_000;
const CHART = { grid: 7, settings: 10, title: 23, showsTitle: 21 };
const DEEPEST = 100;

/** Writes each object once, however many others name it. */
export class Drawables implements Inserts {
  readonly flow = new TextFlow();
  readonly #objects: Objects;
  readonly #written = new Set<Message>();
  #depth = 0;
  #notes = 0;

  constructor(objects: Objects) {
    this.#objects = objects;
  }

  claim(message: Message): boolean {
    return !this.#written.has(message) && Boolean(this.#written.add(message));
  }

  /** As an aside, if it has a label. */
  storage(storage: Archived | undefined, label?: string, role?: Role): void {
    if (!storage || !this.claim(storage.message)) return;
    if (label) this.flow.openAside(label);
    this.#nested(() => writeStorage(this.flow, this.#objects, storage.message, this, role));
    if (label) this.flow.closeAside();
  }

  note(storage: Archived | undefined): void {
    this.flow.refer(String(++this.#notes));
    this.storage(storage, `Footnote ${this.#notes}`);
  }

  /** One that is anchored in text. */
  drawable(object: Archived | undefined): void {
    this.flow.openAside();
    this.write(object);
    this.flow.closeAside();
  }

  /** Takes its table, if it is one, so that `write` gives only what is around it. */
  takeTable({ type, message }: Archived): Table | undefined {
    if (type !== TYPE.table && type !== TYPE.textTable) return undefined;
    const model = this.#objects.needed(type === TYPE.table ? message : message.message(1), 2).at(0)?.message;
    return model && this.claim(model) ? tableOf(this.#objects, model, (tile) => this.claim(tile)) : undefined;
  }

  write(object: Archived | undefined, role?: Role): void {
    if (object && this.claim(object.message)) this.#nested(() => this.#write(object, role));
  }

  #write(object: Archived, role?: Role): void {
    const { type, message } = object;
    const objects = this.#objects;
    let base = message.message(1);
    if (type === TYPE.shape || KINDS_OF_SHAPE.includes(type)) {
      const shape = type === TYPE.shape ? message : base;
      const thread = objects.one(shape, SHAPE.thread);
      if (thread?.type === TYPE.thread) this.storage(objects.one(thread.message, 1));
      this.storage(objects.one(shape, SHAPE.storage) ?? objects.one(shape, SHAPE.oldStorage), undefined, role);
      base = shape.message(1).message(1);
    } else if (type === TYPE.sticky) {
      const comment = commentText(objects, objects.one(message, 2)?.message);
      if (comment.trim()) this.flow.aside(comment, 'Comment');
      else this.storage(objects.one(base, 2), 'Comment');
      return this.flow.endParagraph();
    } else if (type === TYPE.group) for (const child of objects.all(message, 2)) this.write(child);
    else if (type === TYPE.chart) this.#writeChart(message.message(EXTENSION));
    else if (type === TYPE.table || type === TYPE.textTable) {
      const table = this.takeTable(object);
      if (table) writeTable(this.flow, table);
      if (type === TYPE.textTable) base = base.message(1);
    } else if (type !== TYPE.image && type !== TYPE.movie) return;

    for (const field of [DRAWABLE.title, DRAWABLE.caption]) this.write(objects.one(base, field));
    this.flow.aside(base.string(DRAWABLE.description), 'Picture');
    if (/^(https?|mailto):/i.test(base.string(DRAWABLE.link))) this.flow.aside(base.string(DRAWABLE.link), 'Link');
    this.flow.aside(commentText(objects, objects.one(base, DRAWABLE.comment)?.message), 'Comment');
    this.flow.endParagraph();
  }

  #writeChart(chart: Message): void {
    const settings = this.#objects.one(chart, CHART.settings)?.message.message(EXTENSION);
    const title = settings?.number(CHART.showsTitle) ? settings.strings(CHART.title) : [];
    const grid = chart.message(CHART.grid);
    this.flow.aside([...title, ...grid.strings(1), ...grid.strings(2)].join('\n'), 'Chart');
  }

  #nested(write: () => void): void {
    if (this.#depth === DEEPEST) return void (this.#objects.broken = true);
    this.#depth++;
    write();
    this.#depth--;
  }
}
