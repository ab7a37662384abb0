import { biff, word6, workbook } from '../office/write-legacy.ts';
import { fixture, u16, u32 } from '../office/write.ts';
import {
  agile,
  KEY,
  lockedFixture,
  lockedRar,
  lockedSlides,
  lockedWord,
  lockedWorkbook,
  OTTER,
  wholePackage,
  XOR,
} from './write.ts';

const sheet = (version: 0x500 | 0x600) => (filePass: Buffer) =>
  workbook(version, [filePass], [biff(0x204, u32(0), u16(0, OTTER.length), version === 0x600 ? '\0' : '', OTTER)]);

/** What this project's tests lock themselves, each with its password and the file that it was made of, if any. */
export const WRITTEN: Record<string, [file: Buffer, password: string, clear?: string]> = {
  'xor-6.doc': [lockedWord(word6(OTTER)), XOR.password],
  'xor.doc': [lockedWord(fixture('report.doc')), XOR.password, 'report.doc'],
  'api.doc': [lockedWord(fixture('report.doc'), KEY), KEY, 'report.doc'],
  'xor-5.xls': [lockedWorkbook(sheet(0x500), undefined, { old: true }), XOR.password],
  'xor.xls': [lockedWorkbook(sheet(0x600)), XOR.password],
  'api.xls': [lockedWorkbook(sheet(0x600), KEY), KEY],
  'api.ppt': [lockedSlides(fixture('talk.ppt'), KEY), KEY, 'talk.ppt'],
  'agile.docx': [agile(fixture('report.docx'), '日本🦦'), '日本🦦', 'report.docx'],
  'agile.pptx': [agile(fixture('talk.pptx'), KEY), KEY, 'talk.pptx'],
  'no extension': [agile(fixture('ledger.xlsb'), KEY), KEY, 'ledger.xlsb'],
  'argon2.odt': [await wholePackage(fixture('report.odt'), KEY), KEY, 'report.odt'],
  'a.rar': [lockedRar({ 'Köln.txt': OTTER }, KEY), KEY],
  'hidden.rar': [lockedRar({ 'a.txt': OTTER }, KEY, { hidesNames: true }), KEY],
};

const madeWith = (password: string, names: string): typeof WRITTEN =>
  Object.fromEntries(names.split(' ').map((name) => [name, [lockedFixture(name), password]]));

export const LOCKED: typeof WRITTEN = {
  ...WRITTEN,
  'standard.xlsx': [fixture('locked.xlsx'), 'harbour', 'ledger.xlsx'],
  ...madeWith(KEY, 'rc4.pdf aes256.pdf rc4.doc rc4.xls aes.odt blowfish.ods utf8.zip cp850.zip solid.7z hidden.7z'),
  ...madeWith('key €', 'aes128.pdf'),
  ...madeWith('пароль', 'cp866.zip'),
  ...madeWith('harbour', 'aes128.zip aes256.zip aes-LZMA.zip aes-Deflate64.zip'),
  ...madeWith('日本🦦', 'stored.7z'),
};
