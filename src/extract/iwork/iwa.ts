// Pages, Numbers and Keynote from 2013 on. Only what the document's root leads to is read, so no theme's prompts are.
import type { Zip } from '../archive/zip-reader.ts';
import { cutShort } from '../office/problems.ts';
import { ExtractError, type ExtractContext, type Part } from '../types.ts';
import { Drawables, STORAGE_TYPE } from './iwa-drawables.ts';
import { STORAGE } from './iwa-text.ts';
import { Objects, type Archived } from './objects.ts';
import { programOfRoot } from './package.ts';
import type { Message } from './protobuf.ts';
import { writeSheet } from './tables.ts';

const PAGES = { floating: 3, body: 4, stacked: 20 };
/** A section has masters for its first, even and odd pages. */
const SECTION = { table: 17, masters: [23, 24, 25], drawables: 3 };
const SLIDE = { title: 5, body: 6, drawables: 7, master: 17, notes: 27, stacked: 42 };
const SHEET = { name: 1, drawables: 2 };
const FORM_SHEET = 3;
const PLACEHOLDER = 7;
const HEADER_KIND = 1;
const DEEPEST_SLIDE = 100;

function writeHeaders(objects: Objects, drawables: Drawables): void {
  const seen = new Set<string>();
  for (const storage of objects.ofType(STORAGE_TYPE)) {
    if (storage.message.number(STORAGE.kind) !== HEADER_KIND) continue;
    const text = storage.message.strings(STORAGE.text).join('');
    if (/[^\s\ufffc]/.test(text) && !seen.has(text)) drawables.storage(storage, 'Headers and footers');
    seen.add(text);
  }
}

function writePages(objects: Objects, drawables: Drawables, root: Message): void {
  const body = objects.needed(root, PAGES.body).at(0);
  drawables.storage(body);
  for (const page of objects.one(root, PAGES.floating)?.message.messages(1) ?? []) {
    for (const entry of [2, 3, 4].flatMap((layer) => page.messages(layer))) drawables.write(objects.one(entry, 1));
  }
  for (const stacked of objects.all(objects.one(root, PAGES.stacked)?.message, 1)) drawables.write(stacked);
  for (const entry of body?.message.message(SECTION.table).messages(1) ?? []) {
    const section = objects.one(entry, 2)?.message;
    for (const master of SECTION.masters.flatMap((field) => objects.all(section, field))) {
      if (!drawables.claim(master.message)) continue;
      for (const object of objects.all(master.message, SECTION.drawables)) drawables.write(object);
    }
  }
  writeHeaders(objects, drawables);
}

function* writeNumbers(objects: Objects, drawables: Drawables, root: Message): Generator<Part> {
  for (const { type, message } of objects.needed(root, 1)) {
    if (!drawables.claim(message)) continue;
    const sheet = type === FORM_SHEET ? message.message(1) : message;
    const shown = objects.needed(sheet, SHEET.drawables);
    const tables = shown.flatMap((object) => drawables.takeTable(object) ?? []);
    yield* writeSheet(drawables.flow, sheet.string(SHEET.name), tables);
    for (const object of shown) drawables.write(object);
  }
  writeHeaders(objects, drawables);
}

function* writeKeynote(objects: Objects, drawables: Drawables, root: Message): Generator<Part> {
  const { flow } = drawables;
  const slides: Array<Message | undefined> = [];
  const visit = ({ message: node }: Archived, depth: number): void => {
    if (depth > DEEPEST_SLIDE || !drawables.claim(node)) return;
    if (node.has(2)) slides.push(objects.needed(node, 2).at(0)?.message);
    for (const child of objects.needed(node, 1)) visit(child, depth + 1);
  };
  // The first versions have one node above all, and later ones a list.
  const tree = objects.needed(root, 2).at(0)?.message.message(3);
  for (const node of objects.needed(tree, tree?.has(2) ? 2 : 1)) visit(node, 0);

  const masters = new Set<Archived>();
  for (const [n, slide] of slides.entries()) {
    flow.moveTo({ slide: n + 1 });
    drawables.write(objects.one(slide, SLIDE.title), { kind: 'heading', level: 1 });
    for (const field of [SLIDE.body, SLIDE.stacked, SLIDE.drawables])
      for (const object of objects.all(slide, field)) drawables.write(object);
    drawables.storage(objects.one(objects.one(slide, SLIDE.notes)?.message, 1), 'Notes');
    for (const master of objects.all(slide, SLIDE.master)) masters.add(master);
    if (flow.full) yield* flow.take();
  }
  // What a person put on a master shows on its slides. Its placeholders hold only prompts.
  flow.moveTo({});
  for (const { message } of masters) {
    const prompts = new Set(message.messages(28).flatMap((tag) => objects.all(tag, 2)));
    for (const object of objects.all(message, SLIDE.drawables))
      if (object.type !== PLACEHOLDER && !prompts.has(object)) drawables.write(object);
  }
}

export async function* extractIwa(zip: Zip, context: ExtractContext): AsyncGenerator<Part> {
  const objects = new Objects();
  for (const entry of zip.entries) {
    // The history of shared editing is packed in another way, and holds nothing that is shown.
    if (!/(^|\/)Index\/.*\.iwa$/i.test(entry.name) || /^__MACOSX|OperationStorage/.test(entry.name)) continue;
    try {
      objects.add(await zip.bytes(entry));
    } catch (error) {
      if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
      objects.broken = true;
    }
    context.progress();
  }
  const drawables = new Drawables(objects);
  const { root } = objects;
  const program = root && programOfRoot(root);
  if (program === 'Pages') writePages(objects, drawables, root!.message);
  else if (program) yield* (program === 'Numbers' ? writeNumbers : writeKeynote)(objects, drawables, root!.message);
  // What a broken file's root no longer leads to is saved without its place.
  if (!root) for (const storage of objects.ofType(STORAGE_TYPE)) drawables.storage(storage);
  yield* drawables.flow.finish();
  if (objects.broken || !root) throw cutShort();
}
