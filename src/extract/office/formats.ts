import { extensionOf, type FileType } from '../../document/file.ts';
import { NEEDS_PASSWORD } from '../locked/problems.ts';
import { ExtractError, type Extractor, type Format, type Source } from '../types.ts';
import { latin1, markupOf } from './bytes.ts';
import { isOldWord } from './old-documents.ts';
import { oleKindOf } from './ole-kinds.ts';

const format = (id: string, type: FileType, load: () => Promise<Extractor>, version = 2): Format => ({
  id,
  version,
  type,
  load,
});

/** A format that is recognised only to say why its text cannot be had. */
const refused = (id: string, type: FileType, status: 'unreadable' | 'encrypted' | 'damaged', reason: string): Format =>
  format(
    id,
    type,
    () =>
      Promise.resolve(() => {
        throw new ExtractError(status, reason);
      }),
    1,
  );

const unreadable = (id: string, type: FileType, kind: string): Format =>
  refused(id, type, 'unreadable', `${kind} cannot be read. Save a copy as PDF to search it.`);

const LOCKED = `${NEEDS_PASSWORD} If it is under rights management instead, save an unlocked copy.`;

const openDocument = async (): Promise<Extractor> => (await import('./odf.ts')).extractOpenDocument;

export const OFFICE = {
  doc: format('doc', 'document', async () => (await import('./doc.ts')).extractDoc),
  docx: format('docx', 'document', async () => (await import('./docx.ts')).extractDocx),
  rtf: format('rtf', 'document', async () => (await import('./rtf.ts')).extractRtf),
  odt: format('odt', 'document', openDocument),
  xls: format('xls', 'spreadsheet', async () => (await import('./xls.ts')).extractXls),
  xlsx: format('xlsx', 'spreadsheet', async () => (await import('./xlsx.ts')).extractXlsx),
  xlsb: format('xlsb', 'spreadsheet', async () => (await import('./xlsb.ts')).extractXlsb),
  xmlSpreadsheet: format(
    'xml-spreadsheet',
    'spreadsheet',
    async () => (await import('./xml-spreadsheet.ts')).extractXmlSpreadsheet,
  ),
  ods: format('ods', 'spreadsheet', openDocument),
  ppt: format('ppt', 'slides', async () => (await import('./ppt.ts')).extractPpt),
  pptx: format('pptx', 'slides', async () => (await import('./pptx.ts')).extractPptx),
  odp: format('odp', 'slides', openDocument),
  vsdx: format('vsdx', 'document', async () => (await import('./vsdx.ts')).extractVsdx, 1),
  xps: format('xps', 'document', async () => (await import('../xps/xps.ts')).extractXps),
  wordPerfect: format(
    'wordperfect-ole',
    'document',
    async () => (await import('../wordperfect/wordperfect.ts')).extractWordPerfect,
  ),
  msg: format('msg', 'mail', async () => (await import('./msg.ts')).extractMsg),
  locked: refused('locked-document', 'document', 'encrypted', LOCKED),
  lockedSlides: refused('locked-slides', 'slides', 'encrypted', LOCKED),
  broken: refused(
    'broken-ole',
    'other',
    'damaged',
    'Its list of contents is cut off or broken. Restore it from a copy.',
  ),
  // Older libraries hold vsdx files under this id too.
  visio: { ...unreadable('visio', 'document', 'Visio drawings from before 2013'), version: 2 },
  publisher: unreadable('publisher', 'document', 'Publisher files'),
  works: unreadable('works', 'document', 'Microsoft Works files'),
  project: unreadable('project', 'document', 'Microsoft Project files'),
  starOffice: unreadable('staroffice', 'document', 'StarOffice 5 files'),
  hangul: unreadable('hwp', 'document', 'Hangul Word Processor files'),
  oldWord: unreadable('word2', 'document', 'Files of Word 2 for Windows, Word 5 for the Mac and earlier'),
  ole: { id: 'ole', version: 1, type: 'other' },
} satisfies Record<string, Format>;

export const OFFICE_FORMATS: readonly Format[] = Object.values(OFFICE);

const OLE_EXTENSIONS = new Map([
  ['wps', OFFICE.works],
  ['mpp', OFFICE.project],
]);

/** For a file that starts with D0 CF 11 E0 A1 B1 1A E1. Uses `source.random()`. */
export async function detectOle(source: Source): Promise<Format> {
  const { openOrSalvage } = await import('./salvage.ts');
  try {
    const root = await openOrSalvage(source);
    const extension = extensionOf(source.name);
    const kind = oleKindOf(root.names);
    const found = kind ? OFFICE[kind] : OLE_EXTENSIONS.get(extension);
    // Only its name tells what a locked package holds. A workbook may be merely protected, and then it can be read.
    if (found === OFFICE.locked && extension.startsWith('xl')) return extension === 'xlsb' ? OFFICE.xlsb : OFFICE.xlsx;
    if (found === OFFICE.locked && /^p[po]/.test(extension)) return OFFICE.lockedSlides;
    return found ?? (root.file.broken ? OFFICE.broken : OFFICE.ole);
  } catch (error) {
    if (error instanceof ExtractError && error.status === 'damaged') return OFFICE.broken;
    throw error;
  }
}

const MEDIA_TYPES: Array<[type: RegExp, Format]> = [
  [/wordprocessingml\.\w+\.main|ms-word\.[\w.]+\.main/i, OFFICE.docx],
  [/ms-excel\.sheet\.binary\.macroEnabled\.main/i, OFFICE.xlsb],
  [/spreadsheetml\.\w+\.main|ms-excel\.[\w.]+\.main/i, OFFICE.xlsx],
  [/presentationml\.\w+\.main|ms-powerpoint\.[\w.]+\.main/i, OFFICE.pptx],
  [/ms-visio\.[\w.]+\.main/i, OFFICE.vsdx],
  [/xps-fixeddocumentsequence/i, OFFICE.xps],
  [/opendocument\.spreadsheet|sun\.xml\.calc/, OFFICE.ods],
  [/opendocument\.(presentation|graphics)|sun\.xml\.(impress|draw)/, OFFICE.odp],
  [/opendocument\.(text|chart|formula)|sun\.xml\.(writer|math)/, OFFICE.odt],
];

const MAIN_PARTS: Array<[name: RegExp, Format]> = [
  [/^word\/document\d*\.xml$/, OFFICE.docx],
  [/^xl\/workbook\.bin$/, OFFICE.xlsb],
  [/^xl\/(workbook|worksheets\/\w+)\.xml$/, OFFICE.xlsx],
  [/^ppt\/(presentation|slides\/\w+)\.xml$/, OFFICE.pptx],
  [/^visio\/(document|pages\/\w+)\.xml$/, OFFICE.vsdx],
  [/^[^/]+\.fdseq(\/|$)|^documents\/\d+\/pages\/\d+\.fpage(\/|$)/, OFFICE.xps],
];

const byMediaType = (text: string): Format | undefined => MEDIA_TYPES.find(([type]) => type.test(text))?.[1];

/** The format of a zip with these entries, if it is an office document. `readText` gives one of them as text. */
export async function detectOfficeZip(
  names: readonly string[],
  readText: (name: string) => Promise<string>,
): Promise<Format | undefined> {
  const keys = names.map((name) => name.replace(/^\//, '').toLowerCase());
  const textOf = async (key: string): Promise<string> =>
    keys.includes(key) ? readText(names[keys.indexOf(key)]).catch(() => '') : '';
  // The main part's name comes first: the content types also list those of embedded documents.
  const byName = MAIN_PARTS.find(([name]) => keys.some((key) => name.test(key)))?.[1];
  if (byName) return byName;
  const declared = byMediaType((await textOf('mimetype')) || (await textOf('[content_types].xml')));
  if (declared || !keys.includes('content.xml')) return declared;
  const rootEntry = /<[^<>]*full-path="\/"[^<>]*>/.exec(await textOf('meta-inf/manifest.xml'));
  return byMediaType(rootEntry?.[0] ?? '');
}

/** RTF, flat OpenDocument, Word's and Excel's XML, and Excel and Word files from before compound files. Ask before trying text. */
export function detectOfficeHead(head: Uint8Array): Format | undefined {
  const start = latin1(head.subarray(0, 256));
  if (/^(\xef\xbb\xbf)?\s*\{\\rtf/.test(start)) return OFFICE.rtf;
  if (isBareWorkbook(head)) return OFFICE.xls;
  if (isOldWord(head)) return OFFICE.oldWord;
  const markup = markupOf(head.subarray(0, 8192));
  const root = /^(?:\s|<[?!][^<>]*>)*<([\w:]+)\s([^<>]*)/.exec(markup);
  if (root?.[1] === 'office:document') return byMediaType(/office:mimetype=\S+/.exec(root[2])?.[0] ?? '');
  if (root?.[1].endsWith('Workbook') && root[2].includes('urn:schemas-microsoft-com:office:spreadsheet'))
    return OFFICE.xmlSpreadsheet;
  const isWord = root?.[1] === 'w:wordDocument' || (root?.[1] === 'pkg:package' && markup.includes('"Word.Document"'));
  return isWord ? OFFICE.docx : undefined;
}

/** A BOF record of BIFF 2 to 8: its number, its length, and a known kind of sheet. */
function isBareWorkbook([id, version, length, lengthHigh, , , kind, kindHigh]: Uint8Array): boolean {
  const isBof = id === 9 && [0, 2, 4, 8].includes(version) && [4, 6, 8, 16].includes(length) && lengthHigh === 0;
  return isBof && [0x05, 0x10, 0x20, 0x40, 0x100].includes(kind | (kindHigh << 8));
}
