import { bytes, laidOut, zip } from '../office/write.ts';

const be16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer).swap16();
const GUID = '00112233-4455-6677-8899-aabbccddeeff';

/** The letters a to z are glyphs 1 to 26, each a quarter of an em wide. */
function obfuscatedFont(): Buffer {
  const tables = Object.entries({
    cmap: be16(0, 1, 3, 1, 0, 12, 4, 24, 0, 2, 0, 0, 0, 122, 0, 97, -96, 0),
    head: laidOut(20, { 18: be16(1000) }),
    hhea: laidOut(36, { 34: be16(1) }),
    hmtx: be16(250, 0),
  });
  let at = 12 + 16 * tables.length;
  const list = tables.map(([name, { length }]) => bytes(name, be16(0, 0, 0, (at += length) - length, 0, length)));
  const font = bytes(be16(1, 0, tables.length, 0, 0, 0), ...list, ...tables.map(([, table]) => table));
  const key = Buffer.from(GUID.replaceAll('-', ''), 'hex').reverse();
  return Buffer.from(font.map((byte, n) => (n < 32 ? byte ^ key[n % 16] : byte)));
}

const run = (x: number, y: number, attributes: string): string =>
  `<Glyphs FontUri="../${GUID}.odttf" FontRenderingEmSize="20" OriginX="${x}" OriginY="${y}" ${attributes}/>`;

const FIRST = `<FixedPage>${run(0, 20, 'UnicodeString="hi"')}${run(10, 20, 'UnicodeString="gh"')}
  <Canvas RenderTransform="1,0,0,1,25,0">${run(0, 20, 'Indices="20;9;4;5"')}${run(0.5, 20, 'Indices="20;9;4;5"')}</Canvas>
  ${run(0, 50, 'UnicodeString="{}{at}"')}<Path FixedPage.NavigateUri="https://example.org/"/></FixedPage>`;

export const xps = (first = FIRST): Buffer =>
  zip({
    'FixedDocumentSequence.fdseq':
      '<FixedDocumentSequence><DocumentReference Source="/D/a.fdoc"/></FixedDocumentSequence>',
    'D/a.fdoc/[1].last.piece': 'Source="P/1.fpage"/></FixedDocument>',
    'D/a.fdoc/[0].piece': '<FixedDocument><PageContent Source="P/2.fpage"/><PageContent ',
    'D/P/1.fpage': Buffer.from(`\ufeff<FixedPage>${run(0, 0, 'UnicodeString="café"')}</FixedPage>`, 'utf16le'),
    'D/P/2.fpage': first,
    [`D/${GUID}.odttf`]: obfuscatedFont(),
    'docProps/core.xml': '<coreProperties><dc:title>Tides</dc:title><dc:creator>Ada</dc:creator></coreProperties>',
  });
