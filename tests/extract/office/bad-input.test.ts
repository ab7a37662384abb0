import { describe, expect, test } from 'vitest';
import { agile } from '../locked/write.ts';
import { read } from '../read.ts';
import { message, presentation, slide } from './write-legacy.ts';
import {
  art,
  bytes,
  compound,
  docx,
  fixture,
  paragraph,
  relationships,
  streamsOf,
  u32,
  wide,
  zeros,
  type Content,
} from './write.ts';

describe('locked files', () => {
  test.each([
    ...['locked.doc', 'locked.odt', 'locked.xls', 'locked.xlsx'].map((name) => [name, fixture(name)] as const),
    ...['report.docx', 'ledger.xlsb', 'talk.pptx'].map((name) => [name, agile(fixture(name), 'harbour')] as const),
    ['a.ppt', compound({ 'PowerPoint Document': 'xxxx', 'Current User': art(0xff6, 0, u32(20, 0xf3d1c4df)) })] as const,
    ['rights.doc', compound({ WordDocument: 'a notice for old programs', '\tDRMContent': 'xxxx' })] as const,
  ])('%s is encrypted, and says what to do', async (name, file) => {
    const { status, reason, text } = await read(name, file);
    expect({ status, text }).toEqual({ status: 'encrypted', text: '' });
    expect(reason).toMatch(/password.*Enter that/);
  });

  test('a workbook that Excel opens without asking is read', async () => {
    const { status, text } = await read('a.xlsx', agile(fixture('ledger.xlsx'), 'VelvetSweatshop'));
    expect(status).toBe('ok');
    expect(text).toContain('catamaran');
  });
});

describe('broken files', () => {
  const cutAfter = (file: Buffer, mark: Content): Buffer => {
    expect(file.includes(bytes(mark))).toBe(true);
    return file.subarray(0, file.indexOf(bytes(mark)) + mark.length);
  };

  test.each([
    ['report.doc', wide('Before'), 'Breakwater and lighthouse'],
    ['report.rtf', 'A footnote', 'The spring'],
    ['report.fodt', 'Before', 'Breakwater and lighthouse'],
    ['report.docx', 'word/styles.xml', 'Breakwater and lighthouse'],
    ['report.odt', 'META-INF/manifest.xml', 'Breakwater and lighthouse'],
    ['ledger.xlsx', 'docProps/core.xml', 'dinghy'],
    ['ledger-xml.xls', 'gauges', 'dinghy'],
    ['talk.pptx', 'ppt/slides/slide2.xml', 'Opening soundings'],
    ['talk.ppt', wide('Grouped buoy'), 'Opening soundings'],
  ])('%s cut short is damaged, and keeps the text before the cut', async (name, mark, kept) => {
    const { status, reason, text, crash } = await read(name, cutAfter(fixture(name), mark));
    expect({ status, crash }).toEqual({ status: 'damaged', crash: undefined });
    expect(reason).toMatch(/copy/);
    expect(text).toContain(kept);
  });

  test('a workbook whose last sheet is lost keeps the first', async () => {
    const Workbook = cutAfter(streamsOf(fixture('ledger.xls')).Workbook, 'Boxed');
    const { status, text } = await read('a.xls', compound({ Workbook }));
    expect(status).toBe('damaged');
    expect(text).toContain('dinghy');
  });

  test.each([300, 600, 2000])('a message cut to %d bytes is damaged', async (length) => {
    expect(await read('a.msg', message().subarray(0, length))).toMatchObject({ status: 'damaged' });
  });

  test('a corrupt part is named, and the parts after it are read', async () => {
    const file = docx(paragraph('body'), {
      'word/_rels/document.xml.rels': relationships(['footer', 'footer.xml']),
      'word/footer.xml': paragraph('foot'),
    });
    file.write('B', file.indexOf('body</w:t>'));
    const { status, reason, text } = await read('a.docx', file);
    expect(status).toBe('damaged');
    expect(reason).toContain('word/document.xml');
    expect(text).toContain('foot');
  });

  test('a lost slide leaves the others their numbers', async () => {
    const { status, text, places } = await read('a.ppt', presentation([2, 3], { 3: slide('second') }));
    expect({ status, text, place: places.at(0).place }).toEqual({
      status: 'damaged',
      text: 'second\n',
      place: { slide: 2 },
    });
  });
});

test.each([
  ['Visio', compound({ VisioDocument: 'x' })],
  ['Publisher', compound({ 'Quill/QuillSub/CONTENTS': 'x' })],
  ['Works', compound({ MatOST: 'x' })],
  ['StarOffice', compound({ StarWriterDocument: 'x' })],
  ['PowerPoint 95', compound({ 'PowerPoint Document': 'x', Header: 'x' })],
  ['Word 2', bytes('\xdb\xa5\x2d\0', zeros(400))],
])('a file of %s says that it cannot be read', async (kind, file) => {
  const { status, reason } = await read('a', file);
  expect(status).toBe('unreadable');
  expect(reason).toContain(kind);
});

test('a compound file that is no document is binary', async () => {
  expect((await read('Thumbs.db', compound({ Catalog: 'x' }))).status).toBe('binary');
});
