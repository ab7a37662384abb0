import { NO_BYTES } from '../bytes.ts';
import { inFont, insertedSymbol, symbolFontOf } from '../symbol-font.ts';
import { needsPassword } from '../locked/problems.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { u16, u32, utf16 } from './bytes.ts';
import {
  FLAG,
  hasFlag,
  isOld,
  readFonts,
  readFormatting,
  readPieces,
  runsOf,
  TABLE,
  wholeText,
  WordFile,
  type Piece,
} from './doc-layout.ts';
import { DocParagraphs } from './doc-paragraphs.ts';
import { embeddedIn } from './embedded.ts';
import { descendants, recordAt, shapeTexts } from './office-art.ts';
import { bitmapsWithin, PictureTexts } from './pictures.ts';
import { cutShort, damaged } from './problems.ts';
import { metadataOf, readSummary } from './properties.ts';
import { openOrSalvage } from './salvage.ts';
import { TextFlow } from './text-flow.ts';
import { codePageOfLocale, decode, DOUBLE_BYTE_PAGES, MAC_ROMAN, WESTERN } from './windows-text.ts';
import { WordFields } from './word-fields.ts';

const MACINTOSH_CHARSET = 256;

/** Word 6 to 2003. The pieces hold the body and then the footnotes, headers, comments, endnotes and text boxes. */
export async function* extractDoc(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const root = await openOrSalvage(source);
  const main = await root.stream('WordDocument');
  if (!main || main.length < 0x200 || !(main[1] & 0x80)) throw damaged('The header of its text is missing or broken');
  const summary = await readSummary(root);
  yield { meta: metadataOf(summary) };
  if (hasFlag(main, FLAG.encrypted)) throw needsPassword();
  yield* embeddedIn(root.storage('ObjectPool'), '_');

  const tables = isOld(main) ? main : await root.stream(hasFlag(main, FLAG.secondTables) ? '1Table' : '0Table');
  const file = new WordFile(main, tables ?? NO_BYTES);
  const needsPieces = !file.old || hasFlag(main, FLAG.fastSaved);
  const pieces = needsPieces ? readPieces(file) : [];
  let broken = needsPieces && !pieces.length;
  if (!pieces.length) pieces.push(wholeText(main));

  const stretches = readFormatting(file);
  const textOf = decoderOf(file, summary.codePage);
  const flow = new TextFlow();
  const fields = new WordFields(flow);
  const data = await root.extra('Data');
  const paragraphs = file.old ? undefined : new DocParagraphs(file, data, flow);
  let position = 0;
  // A fast save may list the same text twice, but not without end.
  let budget = main.length * 4;
  let inDeletion = false;
  for (const piece of pieces) {
    broken ||= piece.end > main.length || budget < 0;
    if (budget < 0) break;
    for (const run of runsOf({ ...piece, end: Math.min(piece.end, main.length) }, stretches)) {
      budget -= run.end - run.start;
      if (run.deleted && !inDeletion) flow.openAside('Deleted');
      if (!run.deleted && inDeletion) flow.closeAside();
      inDeletion = run.deleted ?? false;
      flow.style = run.style ?? 0;
      const text = textOf(run);
      writeCharacters(text, fields, (index) => {
        if (!paragraphs || fields.inCode) fields.endParagraph();
        else paragraphs.end(run.start + index * (run.wide ? 2 : 1), position + index, text[index] === '\x07');
      });
      position += text.length;
      if (flow.full) yield* flow.take();
    }
  }
  fields.settle();
  if (!file.old) writeDrawings(file.table(TABLE.drawings), flow);
  // Floating pictures follow the text, and those in a line have a stream of their own.
  const pictures = new PictureTexts();
  for (const stream of [main, data]) for (const text of pictures.within(stream)) flow.aside(text, 'Picture');
  yield* flow.finish();
  yield* bitmapsWithin([main, data], context);
  if (broken || root.file.broken) throw cutShort();
}

function decoderOf(file: WordFile, summaryCodePage: number | undefined): (run: Piece) => string {
  const { main, old } = file;
  const named = readFonts(file);
  const fonts = named.map(({ codePage }) => codePage);
  const symbolFonts = named.map(({ name }) => symbolFontOf(name));
  let usual = WESTERN;
  if (old && u16(main, 0x14) === MACINTOSH_CHARSET) usual = MAC_ROMAN;
  else if (old) {
    const farEastern = fonts.find((codePage) => DOUBLE_BYTE_PAGES.includes(codePage ?? 0));
    const ofSummary = summaryCodePage === WESTERN || summaryCodePage === MAC_ROMAN ? undefined : summaryCodePage;
    usual = fonts[0] ?? codePageOfLocale(u16(main, 6)) ?? ofSummary ?? farEastern ?? WESTERN;
  }
  return ({ start, end, wide, font = -1, symbol }) => {
    const bytes = main.subarray(start, end);
    const text = wide ? utf16(bytes) : decode(bytes, fonts[font] ?? usual);
    // An inserted symbol is written as a bracket.
    if (symbol) return text.replace(/[^\0-\x1f]/g, () => insertedSymbol(named[symbol[0]]?.name, symbol[1]));
    return inFont(text, symbolFonts[font]);
  };
}

/** Word marks structure with control characters. */
const MARKS = /[\x07\x0b-\x0e\x13-\x15\x1e]/g;

function writeCharacters(text: string, fields: WordFields, endParagraph: (index: number) => void): void {
  let from = 0;
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    fields.write(text.slice(from, index));
    from = index + 1;
    if (mark === '\x13') fields.begin();
    else if (mark === '\x14') fields.separate();
    else if (mark === '\x15') fields.end();
    else if (mark === '\x1e') fields.write('-');
    else if (mark === '\x0b') fields.write('\n');
    else if (mark === '\r' || mark === '\x07') endParagraph(index);
    else fields.endParagraph();
  }
  fields.write(text.slice(from));
}

/** | the drawing group | one byte, a drawing | … */
function writeDrawings(table: Uint8Array, flow: TextFlow): void {
  for (let at = 9 + u32(table, 4); at < table.length; at += 9 + u32(table, at + 4)) {
    for (const record of descendants(recordAt(table, at).body)) {
      for (const text of shapeTexts(record)) flow.aside(text);
    }
  }
}
