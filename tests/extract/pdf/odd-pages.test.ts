import { deflateSync } from 'node:zlib';
import { beforeEach, expect, test } from 'vitest';
import { judge } from '../../../src/extract/pdf/layout/gibberish.ts';
import { extractPdf } from '../../../src/extract/pdf/pdf.ts';
import type { Extractor, OcrContext } from '../../../src/extract/types.ts';
import { readParts, serveVendorFiles } from './read-parts.ts';
import { line, writePdf } from './write-pdf.ts';

beforeEach(serveVendorFiles);

test.each([
  ['bytes', () => Buffer.alloc(129 << 20, ' ')],
  ['operands', () => Buffer.alloc(5 << 20, '1 ')],
  ['text', () => Buffer.from(line('a'.repeat(5 << 20)))],
])(
  'a page that unpacks to too many %s is too large, and those before it are kept',
  { timeout: 60_000 },
  async (_, make) => {
    const bomb = { content: deflateSync(make(), { level: 1 }), streamEntries: '/Filter/FlateDecode' };
    const { text, error } = await readParts(extractPdf, writePdf(['Lease', bomb]));
    expect([text, error]).toMatchObject([
      'Lease\n',
      { status: 'too-large', message: expect.stringContaining('Page 2') },
    ]);
  },
);

test('a broken page is recognised, and stays damaged', async () => {
  const ocr = { languages: ['eng'], page: async () => ({ text: 'Recognised words' }) } as unknown as OcrContext;
  const extract: Extractor = (source, context) => extractPdf(source, { ...context, ocr });
  const { text, error } = await readParts(extract, writePdf([{ content: line('Lease') + line('a :( b') + line('c') }]));
  expect(text).toMatch(/Lease[^]*Recognised words/);
  expect(error?.status).toBe('damaged');
});

test.each([
  ['4471093', `3 Tc ${line('4471093')}`],
  ['TAX', `3 Tc ${line('TAX')}`],
  ['A B C D E', line('A B C D E')],
  ['1 2 3 4', line('1 2 3 4')],
  ['4 7 1', `12 Tc ${line('471')}`],
  ['document', line('ment', 98.016) + line('docu')],
])('a line that shows %s is read so', async (shown, content) => {
  const prose = line('The rent is due on the first day of the month', 72, 720);
  const { text } = await readParts(extractPdf, writePdf([{ content: prose + content }]));
  expect(text.split('\n')).toContain(shown);
});

const ENGLISH =
  'The tenant shall keep the garden in good order, and must not fell any tree that was planted for the owner.';
const shift = (text: string, by: number) => text.replace(/\S/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + by));

test('every turn of the alphabet is gibberish', () => {
  for (let by = 1; by < 26; by++) {
    const turned = ENGLISH.replace(/[a-z]/g, (sign) => String.fromCharCode(97 + ((sign.charCodeAt(0) - 97 + by) % 26)));
    expect(judge(turned)).toBe('gibberish');
  }
});

test.each([
  ENGLISH,
  'Он сказал что это нужно только для сада или для дома и если все согласны то можно начать без него',
  'يجب على المستأجر أن يحافظ على الحديقة التي تقع بين البيت والطريق بعد توقيع هذا العقد',
  'ผู้เช่าต้องดูแลสวนให้เป็นระเบียบและไม่ตัดต้นไม้ที่เป็นของเจ้าของบ้านโดยไม่ได้รับความยินยอม',
  'かりぬしは庭をきれいにしなければならないとされています。木を切ることができません。家賃については毎月はらうこととしています。よろしくおねがいします。',
])('shifted codes are gibberish, and the text itself is not: %s', (text) => {
  expect(judge(text)).not.toBe('gibberish');
  for (const by of [-2, 1, 4]) expect(judge(shift(text, by))).toBe('gibberish');
});
