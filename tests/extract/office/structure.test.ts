import { describe, expect, test } from 'vitest';
import { outline, spansOf } from '../outline.ts';
import { read } from '../read.ts';
import { docx, fixture, relationships } from './write.ts';

const outlineOf = async (name: string): Promise<string> =>
  outline(await read(name, fixture(name)), ({ kind }) => kind !== 'widths');

describe.each(['docx', 'doc', 'rtf', 'odt', 'fodt'])('a %s from LibreOffice', (extension) => {
  test('has its headings, type styles and table, in which an empty cell keeps its place', async () => {
    const lease = await outlineOf(`lease.${extension}`);
    expect(lease).toMatch(/<heading 1>\t?Lease of the boathouse¶<\/>.*<heading 2>\t?Payments¶<\/><table>/);
    expect(lease).toContain('Varnholt<raised> b</> for 40 m<raised>2</> of <strong>slipway</>.');
    expect(lease).toContain('<row><cell>Refund for the sluice¶</><cell></><cell>450¶</></>');
    expect(lease).toMatch(/<aside (Footnote|Note)[^>]*>\t?Measured at low water/);
  });

  test('has the numbers of its clauses, and Greek for Symbol', async () => {
    // RTF has the numbers in its text.
    const lease = (await outlineOf(`lease.${extension}`)).replace(/<(item \d)> (\S+)\t/g, '<$1 $2>');
    expect(lease).toContain(
      '<item 1 1.>The tenant shall¶</><item 2 (a)>mend the sluice,¶</><item 2 (b)>keep copper under 50 μg a litre.¶</><item 1 2.>',
    );
    expect(lease).toContain('<item 1 •>Keys');
  });
});

test.each(['xlsx', 'xls', 'ods', 'fods'])('in %s a credit stays under Credit, as it is shown', async (extension) => {
  const { text } = await read('a', fixture(`accounts.${extension}`));
  expect(text).toMatch(/Item\tDebit\tCredit\nSluice repair\t2,345.60\nRefund\t\t450.00/);
});

test.each(['pptx', 'ppt', 'odp', 'fodp'])('a slide in %s has its title, points and notes', async (extension) => {
  expect(await outlineOf(`works.${extension}`)).toContain(
    '<heading 1>Winter works¶</><item 1 •>Dredge the basin¶</><item 1 •>Mend the sluice¶</><aside Notes>Ask about the crane.¶</>',
  );
});

test('symbols that Word inserts are read by their font', async () => {
  const sym = (font: string, char: string): string => `<w:r><w:sym w:font="${font}" w:char="${char}"/></w:r>`;
  const body = `<w:p>${sym('Symbol', 'F0B1')}${sym('Symbol', '0057')}${sym('Wingdings', 'F0FE')}${sym('Webdings', 'F061')}</w:p>`;
  expect((await read('a', docx(body))).text).toBe('±Ω☑ \n');
  const rtf = String.raw`{\rtf1 5 {\field{\*\fldinst SYMBOL 109 \\f "Symbol" \\s 12}{\fldrslt}}l\par}`;
  expect((await read('a', rtf)).text).toBe('5 μl\n');
});

test('a file that Word is to insert is found by its relationship, under any name', async () => {
  const parts = {
    'word/_rels/document.xml.rels': relationships(['aFChunk', '../inserts/one.x']),
    'inserts/one.x': 'heron',
  };
  expect((await read('a', docx('<w:altChunk r:id="r0"/>', parts))).members).toMatchObject([{ text: 'heron' }]);
});

test("pictures' descriptions are read in VML, in DrawingML and in OpenDocument", async () => {
  const body = '<w:p><v:shape alt="A heron"><v:imagedata/></v:shape><wp:docPr title="Tern" descr="On a post"/></w:p>';
  expect(outline(await read('a', docx(body)))).toBe('<aside Picture>A heron¶</><aside Picture>Tern¶On a post¶</>');
  const rtf = String.raw`{\rtf1{\pict{\*\picprop{\sp{\sn wzDescription}{\sv A heron}}}\pngblip 89504e}}`;
  expect((await read('a', rtf)).text).toBe('A heron\n');
  expect(await outlineOf('lease.odt')).toContain('<aside Picture>The pennant');
});

test('asides within asides keep their text, and the structure of only the outer ones', async () => {
  const file = await read('a', docx('<w:del><w:r><w:t>x</w:t></w:r>'.repeat(5000)));
  expect(file.text).toBe('x\n'.repeat(5000));
  expect(spansOf(file).length).toBeLessThan(20);
});

test('a deleted paragraph mark and a former style change nothing', async () => {
  const settings =
    '<w:pPr><w:rPr><w:del/><w:b/></w:rPr><w:pPrChange><w:pPr><w:outlineLvl w:val="0"/></w:pPr></w:pPrChange></w:pPr>';
  const body = `<w:p>${settings}<w:r><w:t>kept</w:t></w:r><w:del><w:r><w:delText>gone</w:delText></w:r></w:del></w:p>`;
  expect(outline(await read('a', docx(body)))).toBe('kept¶<aside Deleted>gone¶</>');
});
