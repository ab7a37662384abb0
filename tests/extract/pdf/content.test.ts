import { beforeEach, expect, test } from 'vitest';
import { extractPdf } from '../../../src/extract/pdf/pdf.ts';
import { readParts, serveVendorFiles } from './read-parts.ts';
import { FIRST_EXTRA, line, stream, writePdf } from './write-pdf.ts';

const AFTER = line('The rent is due', 72, 600);
const drawing = (number: number): string => `/XObject<</X ${number} 0 R>>`;
const form = (content: string, resources = ''): Buffer =>
  stream(content, `/Subtype/Form/BBox[0 0 612 792]/Resources<<${resources}>>`);
const page = (content: string, objects: Buffer[] = []): Buffer =>
  writePdf([{ content, resources: drawing(FIRST_EXTRA) }], { objects });
const LOST = { status: 'damaged', message: expect.stringContaining('No page could be read in full') };

beforeEach(serveVendorFiles);

test.each([
  ['a picture in ASCII85 that spells its own end', 'BI /W 4/H 4/BPC 8/CS/G/F[/A85] ID\n9jqo^BlEI\nbD-(BleB1DJ~>\nEI\n'],
  ['grey pixels that spell it', 'BI /W 4/H 4/BPC 8/CS/G ID @@EI (((@@@@@@@@\nEI\n'],
  ['coloured pixels that spell it', 'BI /W 2/H 2/BPC 8/CS/RGB ID EI (((@@@@@@EI\n'],
  ['a picture with fewer pixels than it claims', 'BI /W 5/H 5/BPC 8/CS/G ID \xff\xff\nEI\n'],
  ['a replacement that is never closed', `/Span<</ActualText(fi)>>BDC ${line('x')}`],
])('the text after %s is read', async (_, before) => {
  const { text, error } = await readParts(extractPdf, page(before + AFTER));
  expect(text).toContain('The rent is due');
  expect(error).toBeUndefined();
});

test('a replacement that says nothing leaves the glyphs', async () => {
  const { text } = await readParts(extractPdf, page(`/Span<</ActualText<FEFFFFFD>>>BDC ${AFTER} EMC`));
  expect(text).toBe('The rent is due\n');
});

test('a letter-spaced word and its number are two words', async () => {
  const { text } = await readParts(extractPdf, page(`3 Tc ${line('Invoice 12345678')}`));
  expect(text).toBe('Invoice 12345678\n');
});

test('a page is not read in full if a string that is never closed swallows its text', async () => {
  expect((await readParts(extractPdf, page(line('Lease') + line('a :( b') + AFTER))).error).toMatchObject(LOST);
  expect((await readParts(extractPdf, page(`${AFTER}(`))).error).toBeUndefined();
});

test('nor if a form that it draws is overwritten', async () => {
  const sound = page(`${line('Lease')}/X Do`, [form(AFTER)]).toString('latin1');
  const { text, error } = await readParts(extractPdf, Buffer.from(sound.replace('100 0 obj', 'xxxxxxxxx'), 'latin1'));
  expect([text, error]).toMatchObject(['Lease\n', LOST]);
});

test('forms that each draw the next twice come to an end, and the page keeps its text', async () => {
  const forms = Array.from({ length: 36 }, (_, n) =>
    form(`/X Do /X Do${' '.repeat(2000)}`, drawing(FIRST_EXTRA + n + 1)),
  );
  const { text, error } = await readParts(extractPdf, page(`/X Do ${AFTER}`, [...forms, form(line('Stamp'))]));
  expect([text, error]).toMatchObject(['Stamp\nThe rent is due\n', LOST]);
});
