import type { ExtractContext, Part, Source } from '../types.ts';
import { symbolFontOf } from '../symbol-font.ts';
import { localName } from '../web/xml-reader.ts';
import { CellFonts } from './cell-fonts.ts';
import { NumberFormats } from './number-formats.ts';
import { OoxmlPackage, targetsOf, type Relationships } from './ooxml-package.ts';
import { SharedStrings } from './shared-strings.ts';
import { Sheet } from './sheet.ts';
import { richTexts, rowOf, SheetCells } from './xlsx-cells.ts';
import { isTrue, onElements, relationshipId } from './xml-handlers.ts';
import { openZipDocument, type ZipDocument } from './zip-document.ts';

/** Sheets stream. Only the shared strings are held. */
export async function* extractXlsx(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const document = await openZipDocument(source, context);
  const parts = new OoxmlPackage(document);
  const main = yield* parts.begin(/^xl\/workbook\.xml$/);
  const relationships = await parts.relationships(main);
  const formats = new NumberFormats();
  const fonts = new CellFonts();
  const sheets: Array<{ name: string; part: string }> = [];
  const workbook = onElements((element, attributes) => {
    if (element === 'workbookPr' && isTrue(attributes.date1904)) formats.in1904 = true;
    if (element !== 'sheet') return;
    // A macro module is listed as a sheet with an empty id.
    const id = relationshipId(attributes);
    const part = relationships.get(id)?.target ?? `xl/worksheets/sheet${sheets.length + 1}.xml`;
    if (id || parts.has(part)) sheets.push({ name: attributes.name ?? '', part });
  });
  yield* document.xml(main, workbook);
  if (!sheets.length) {
    for (const part of parts.named(/^xl\/worksheets\/[^/]+\.xml$/))
      sheets.push({ name: `Sheet${sheets.length + 1}`, part });
  }

  await readFormats(document, targetsOf(relationships, 'styles').at(0) ?? 'xl/styles.xml', formats, fonts);
  const strings = new SharedStrings();
  const stringsPart = targetsOf(relationships, 'sharedStrings').at(0) ?? 'xl/sharedStrings.xml';
  await document.scan(
    stringsPart,
    richTexts('si', (text, _, ownFrom) => strings.add(text, ownFrom)),
  );

  for (const { name, part } of sheets) {
    if (!parts.claim(part)) continue;
    const sheet = new Sheet(document.flow, name);
    const related = await parts.relationships(part);
    yield* document.xml(part, new SheetCells(sheet, strings, formats, fonts, related));
    yield* writeComments(parts, related, sheet);
    sheet.moveTo(undefined);
    yield* parts.writeDrawn(related);
  }
  yield* document.finish();
  strings.checkComplete();
}

function readFormats(document: ZipDocument, part: string, formats: NumberFormats, fonts: CellFonts): Promise<void> {
  // These elements also occur in other lists, where they mean something else.
  let list = '';
  return document.scan(part, {
    open(qualified, { numFmtId = '0', formatCode = '', fontId = '0', val }) {
      const name = localName(qualified);
      if (name === 'numFmts' || name === 'cellXfs' || name === 'fonts') list = name;
      else if (name === 'font' && list === 'fonts') fonts.fonts.push({});
      else if (name === 'name' && list === 'fonts')
        Object.assign(fonts.fonts.at(-1) ?? {}, { symbols: symbolFontOf(val) });
      else if (name === 'numFmt' && list === 'numFmts') formats.codes.set(Number(numFmtId), formatCode);
      else if (name === 'xf' && list === 'cellXfs') {
        formats.styles.push(Number(numFmtId));
        fonts.styles.push(Number(fontId));
      }
    },
    close(name) {
      if (localName(name) === list) list = '';
    },
  });
}

/** A thread of comments is repeated as an old-style comment, wrapped in a notice for older versions of Excel. */
async function* writeComments(parts: OoxmlPackage, related: Relationships, sheet: Sheet): AsyncGenerator<Part> {
  const threaded = new Set<string>();
  const threads = richTexts('threadedComment', (text, { ref = '' }) => {
    threaded.add(ref);
    sheet.note(rowOf(ref), text);
  });
  const comments = richTexts('comment', (text, { ref = '' }) => threaded.has(ref) || sheet.note(rowOf(ref), text));
  for (const [type, handler] of [['threadedComment', threads] as const, ['comments', comments] as const]) {
    for (const part of targetsOf(related, type)) if (parts.has(part)) yield* parts.document.xml(part, handler);
  }
}
