import { LIMITS } from '../limits.ts';
import { needsPassword } from '../locked/problems.ts';
import { ExtractError, type ExtractContext, type Member, type Part, type Source } from '../types.ts';
import { NO_BYTES } from '../bytes.ts';
import { latin1, u32, untilNul, utf16 } from './bytes.ts';
import { brokenObject, embeddedFile } from './embedded.ts';
import { descendants, findRecord, pictureNumber, recordAt, records, shapeTexts, type ArtRecord } from './office-art.ts';
import { bitmapsWithin, PictureTexts } from './pictures.ts';
import { writeSlideText, type SlideText } from './ppt-text.ts';
import { cutShort } from './problems.ts';
import { metadataOf, readSummary } from './properties.ts';
import { openOrSalvage } from './salvage.ts';
import { TextFlow } from './text-flow.ts';
import { inflate } from './zlib.ts';

// [MS-PPT] 2.1.2. Each save appends the objects that changed, a directory of them, and an edit that points at the
// edit before. Only what the newest directories name is live. The document object lists the slides in order.

const TYPE = {
  document: 0x03e8,
  slide: 0x03ee,
  slideAtom: 0x03ef,
  notes: 0x03f0,
  environment: 0x03f2,
  listEntry: 0x03f3,
  mainMaster: 0x03f8,
  externalObjects: 0x0409,
  drawingGroup: 0x040b,
  placeholder: 0x0bc3,
  textHeader: 0x0f9f,
  wideText: 0x0fa0,
  textStyles: 0x0fa1,
  narrowText: 0x0fa8,
  font: 0x0fb7,
  string: 0x0fba,
  linkAtom: 0x0fd3,
  link: 0x0fd7,
  headersFooters: 0x0fd9,
  list: 0x0ff0,
  action: 0x0ff3,
  edit: 0x0ff5,
  oleObject: 0x1011,
  directory: 0x1772,
  comment: 0x2ee0,
  shape: 0xf004,
  picture: 0xf007,
};
const LIST = { slides: 0, masters: 1, notes: 2 };
const ENCRYPTED_USER = 0xf3d1c4df;
const MASTER_FOOTER = 9;

/** A slide, notes page or master: its drawing, and the text of its placeholders that the list holds. */
interface Page {
  id: number;
  body: Uint8Array | undefined;
  outline: ArtRecord[];
}

/** What shapes refer to by number: the addresses of links, the text in pictures, and fonts. */
interface Targets {
  links: Map<number, string>;
  pictures: string[];
  fonts: string[];
}

export async function* extractPpt(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const file = await openOrSalvage(source);
  const root = file.storage('PP97_DUALSTORAGE') ?? file;
  const stream = (await root.stream('PowerPoint Document')) ?? NO_BYTES;
  const user = (await root.stream('Current User')) ?? NO_BYTES;
  yield { meta: metadataOf(await readSummary(file)) };
  if (u32(user, 12) === ENCRYPTED_USER || root.names.includes('encryptedsummary')) throw needsPassword();

  const { objects, document } = readDirectory(stream, u32(user, 16));
  const flow = new TextFlow();
  if (!document) {
    if (root.names.includes('header') || root.names.includes('pp40')) {
      throw new ExtractError(
        'unreadable',
        'Files of PowerPoint 95 and earlier cannot be read. Save a copy as .pptx to search it.',
      );
    }
    const live = descendants(stream, ({ type }) => type !== TYPE.mainMaster);
    writeRecords(live, { links: new Map(), pictures: [], fonts: [] }, flow);
    yield* flow.finish();
    throw cutShort();
  }

  let count = 0;
  for (const object of new Set(objects.values())) {
    const member = object.type === TYPE.oleObject ? await embeddedObject(object, `object${++count}`) : undefined;
    if (member) yield { member };
  }

  const pictures = await root.extra('Pictures');
  const targets = {
    links: readLinks(document),
    pictures: readPictures(document, pictures),
    fonts: readFonts(document),
  };
  const slides = readList(document, LIST.slides, objects);
  const notes = new Map(readList(document, LIST.notes, objects).map((page) => [page.id, page]));
  for (const [n, slide] of slides.entries()) {
    flow.moveTo({ slide: n + 1 });
    const notesId = slide.body ? u32(findRecord(slide.body, TYPE.slideAtom)?.body ?? NO_BYTES, 16) : 0;
    for (const page of [slide, notes.get(notesId)]) {
      if (page !== slide) flow.openAside('Notes');
      writeRecords(page?.outline ?? [], targets, flow);
      if (page?.body) writeRecords(descendants(page.body), targets, flow);
    }
    flow.settle();
    notes.delete(notesId);
    yield* flow.take();
  }

  flow.moveTo({});
  const shared = [...records(document)].filter(({ type }) => type === TYPE.headersFooters);
  const masters = readList(document, LIST.masters, objects).flatMap(({ body }) => (body ? addedToMaster(body) : []));
  for (const text of new Set([...shared, ...masters].flatMap(textsOf))) flow.paragraph(text);
  yield* flow.finish();
  yield* bitmapsWithin([pictures], context);
  if (file.file.broken || slides.some(({ body }) => !body)) throw cutShort();
}

function readDirectory(stream: Uint8Array, newest: number): { objects: Map<number, ArtRecord>; document?: Uint8Array } {
  // Oldest first, so that later saves win. Every save is in the stream, so a lost pointer to the newest is no loss.
  const edits: ArtRecord[] = [];
  for (let at = newest, before = Infinity; at > 0 && at < before;) {
    const edit = recordAt(stream, at);
    if (edit.type !== TYPE.edit) break;
    edits.push(edit);
    [before, at] = [at, u32(edit.body, 8)];
  }
  edits.reverse();
  if (!edits.length) for (const record of records(stream)) if (record.type === TYPE.edit) edits.push(record);

  const byOffset = new Map<number, ArtRecord>();
  const objects = new Map<number, ArtRecord>();
  for (const offset of new Set(edits.map(({ body }) => u32(body, 12)))) {
    const { type, body } = recordAt(stream, offset);
    // | first id (20 bits), count (12) | offset | … | and so on
    for (let at = 0; type === TYPE.directory && at < body.length;) {
      const run = u32(body, at);
      at += 4;
      for (let n = 0; n < run >>> 20 && at < body.length; n++, at += 4) {
        const record = byOffset.get(u32(body, at)) ?? recordAt(stream, u32(body, at));
        byOffset.set(u32(body, at), record);
        objects.set((run & 0xfffff) + n, record);
      }
    }
  }
  const last = edits.at(-1)?.body;
  if (last && last.length >= 32 && objects.has(u32(last, 28))) throw needsPassword();
  const document = last && objects.get(u32(last, 16));
  return { objects, document: document?.type === TYPE.document ? document.body : undefined };
}

function readList(document: Uint8Array, list: number, objects: Map<number, ArtRecord>): Page[] {
  const pages: Page[] = [];
  const used = new Set<ArtRecord | undefined>();
  for (const record of descendants(findRecord(document, TYPE.list, list)?.body ?? NO_BYTES)) {
    if (record.type === TYPE.listEntry) {
      const object = objects.get(u32(record.body, 0));
      const isPage = object && !used.has(object) && [TYPE.slide, TYPE.notes, TYPE.mainMaster].includes(object.type);
      used.add(object);
      pages.push({ id: u32(record.body, 12), body: isPage ? object.body : undefined, outline: [] });
    } else pages.at(-1)?.outline.push(record);
  }
  return pages;
}

function readLinks(document: Uint8Array): Map<number, string> {
  const links = new Map<number, string>();
  for (const { type, body } of records(findRecord(document, TYPE.externalObjects)?.body ?? NO_BYTES)) {
    const atom = type === TYPE.link ? findRecord(body, TYPE.linkAtom) : undefined;
    const target = atom && findRecord(body, TYPE.string, 1);
    if (target) links.set(u32(atom.body, 0), utf16(target.body));
  }
  return links;
}

function readFonts(document: Uint8Array): string[] {
  const settings = [...descendants(findRecord(document, TYPE.environment)?.body ?? NO_BYTES)];
  return settings.filter(({ type }) => type === TYPE.font).map(({ body }) => untilNul(utf16(body.subarray(0, 64))));
}

/** Each entry of the drawing group gives a picture's offset in their stream. */
function readPictures(document: Uint8Array, stream: Uint8Array): string[] {
  const texts = new PictureTexts();
  const group = [...descendants(findRecord(document, TYPE.drawingGroup)?.body ?? NO_BYTES)];
  return group.filter(({ type }) => type === TYPE.picture).map(({ body }) => texts.at(stream, u32(body, 28)));
}

function textsOf(record: ArtRecord): string[] {
  const { type, body } = record;
  if (type === TYPE.wideText || type === TYPE.narrowText) {
    const text = type === TYPE.wideText ? utf16(body) : latin1(body);
    // A lone star stands for a field: the slide's number, the date or the footer.
    return text === '*' ? [] : [text.replace(/[\r\v]/g, '\n')];
  }
  if (type !== TYPE.comment && type !== TYPE.headersFooters) return shapeTexts(record);
  const strings = [...records(body)].filter((child) => child.type === TYPE.string);
  return strings.filter(({ instance }) => type !== TYPE.comment || instance === 1).map((child) => utf16(child.body));
}

function writeRecords(all: Iterable<ArtRecord>, { links, pictures, fonts }: Targets, flow: TextFlow): void {
  const asides = new Map<string | undefined, string>();
  // | header | characters | styles |, of which the last may be missing.
  const pending: SlideText = { kind: -1, text: '', styles: NO_BYTES };
  const writePending = (styles = NO_BYTES): void => {
    if (pending.text && pending.text !== '*') writeSlideText({ ...pending, styles }, fonts, flow);
    pending.text = '';
  };
  for (const record of all) {
    const { type, body } = record;
    writePending(type === TYPE.textStyles ? body : undefined);
    if (type === TYPE.textHeader) pending.kind = u32(body, 0);
    else if (type === TYPE.wideText || type === TYPE.narrowText)
      pending.text = (type === TYPE.wideText ? utf16 : latin1)(body);
    else if (type === TYPE.comment) for (const text of textsOf(record)) flow.aside(text, 'Comment');
    else for (const text of textsOf(record)) flow.paragraph(text);
    if (record.type === TYPE.action) asides.set(links.get(u32(record.body, 4)), 'Link');
    asides.set(pictures[pictureNumber(record) - 1], 'Picture');
  }
  writePending();
  for (const [text, label] of asides) flow.aside(text, label);
}

/** What a person put on a master shows on the slides. Its placeholders only say "Click to edit". */
function addedToMaster(master: Uint8Array): ArtRecord[] {
  const isPrompt = ({ type, body }: ArtRecord): boolean =>
    type === TYPE.shape &&
    [...descendants(body)].some((record) => record.type === TYPE.placeholder && record.body[4] !== MASTER_FOOTER);
  return [...descendants(master, (container) => !isPrompt(container))];
}

/** Instance 1 is compressed: | size | zlib | */
async function embeddedObject({ instance, body }: ArtRecord, stem: string): Promise<Member | undefined> {
  if (instance !== 1) return embeddedFile(body, stem);
  try {
    return await embeddedFile(inflate(body.subarray(4), LIMITS.bufferedBytes), stem);
  } catch (error) {
    return brokenObject(stem, error);
  }
}
