// The table of formats. A new one is a line here, and a signature in signatures.ts or a rule in text/detect.ts.
import type { FileType } from '../document/file.ts';
import { extractPlain } from './text/plain.ts';
import { ExtractError, type Extractor, type Format, type Problem } from './types.ts';

type Row = Omit<Format, 'id'>;

const read = (type: FileType, load: () => Promise<Extractor>, version = 1): Row => ({ type, version, load });

const binary = (type: FileType): Row => ({ type, version: 1 });

const refuse = (type: FileType, status: Problem, reason: string): Row =>
  read(type, async () => () => {
    throw new ExtractError(status, reason);
  });

const unreadable = (type: FileType, kind: string, remedy = 'Save a copy as PDF'): Row =>
  refuse(type, 'unreadable', `${kind} cannot be read. ${remedy} to search it.`);

const UNPACK = 'Unpack it into the folder';
const plain = Promise.resolve(extractPlain);
const picture = async (): Promise<Extractor> => (await import('./ocr/picture.ts')).extractPicture;
const recording = async (): Promise<Extractor> => (await import('./media/recording.ts')).extractRecording;
const iwork = async (): Promise<Extractor> => (await import('./iwork/iwork.ts')).extractIwork;
const libarchive = async (): Promise<Extractor> => (await import('./archive/held.ts')).extractHeldArchive;

const ROWS = {
  text: read('text', () => plain),
  code: read('code', () => plain),
  markdown: read('text', async () => (await import('./text/markdown.ts')).extractMarkdown, 2),
  escaped: read('code', async () => (await import('./text/escapes.ts')).extractEscaped),
  latex: read('text', async () => (await import('./text/latex.ts')).extractLatex),
  csv: read('text', async () => (await import('./text/delimited.ts')).extractDelimited),
  json: read('code', async () => (await import('./text/json.ts')).extractJson, 2),
  notebook: read('code', async () => (await import('./text/notebook.ts')).extractNotebook),
  subtitles: read('text', async () => (await import('./text/subtitles.ts')).extractSubtitles),
  cards: read('text', async () => (await import('./text/cards.ts')).extractCards),
  xml: read('text', async () => (await import('./web/xml.ts')).extractXml),
  svg: read('image', async () => (await import('./web/xml.ts')).extractSvg),
  html: read('web', async () => (await import('./web/html.ts')).extractHtml, 2),
  mhtml: read('web', async () => (await import('./mail/mhtml.ts')).extractMhtml, 2),
  epub: read('document', async () => (await import('./web/epub.ts')).extractEpub, 2),
  webarchive: read('web', async () => (await import('./web/webarchive.ts')).extractWebArchive, 2),
  mobi: read('document', async () => (await import('./kindle/kindle.ts')).extractKindle, 2),
  wordperfect: read('document', async () => (await import('./wordperfect/wordperfect.ts')).extractWordPerfect, 2),
  // Pages. Older libraries hold Numbers and Keynote under this id too.
  iwork: read('document', iwork, 2),
  numbers: read('spreadsheet', iwork),
  keynote: read('slides', iwork),
  pdf: read('pdf', async () => (await import('./pdf/pdf.ts')).extractPdf, 2),
  eml: read('mail', async () => (await import('./mail/eml.ts')).extractEml, 2),
  emlx: read('mail', async () => (await import('./mail/eml.ts')).extractEmlx, 2),
  mbox: read('mail', async () => (await import('./mail/mbox.ts')).extractMbox, 2),
  pst: read('mail', async () => (await import('./mail/pst/pst.ts')).extractPst, 2),
  tnef: read('mail', async () => (await import('./mail/tnef.ts')).extractTnef),
  zip: read('archive', async () => (await import('./archive/zip.ts')).extractZip, 3),
  p7m: read('archive', async () => (await import('./archive/signed-file.ts')).extractSignedFile),
  tar: read('archive', async () => (await import('./archive/tar.ts')).extractTar),
  gzip: read('archive', async () => (await import('./archive/gzip.ts')).extractGzip, 2),
  zstd: read('archive', async () => (await import('./archive/zstd.ts')).extractZstd, 2),
  compress: read('archive', async () => (await import('./archive/lzw.ts')).extractLzw),
  bzip2: read('archive', async () => (await import('./archive/bzip2.ts')).extractBzip2, 2),
  xz: read('archive', async () => (await import('./archive/xz.ts')).extractXz, 2),
  lzma: read('archive', async () => (await import('./archive/xz.ts')).extractLzma, 2),
  '7z': read('archive', libarchive),
  rar: read('archive', libarchive),
  cab: read('archive', libarchive),
  lha: read('archive', libarchive),
  ar: read('archive', libarchive),
  cpio: read('archive', libarchive),
  png: read('image', picture, 2),
  jpeg: read('image', picture, 2),
  webp: read('image', picture, 2),
  tiff: read('image', picture, 2),
  heic: read('image', picture),
  image: read('image', picture, 2),
  audio: read('audio', recording, 2),
  video: read('video', recording, 2),
  binary: binary('other'),
  write: unreadable('document', 'Files of Windows Write and Word for DOS'),
  'old-document': unreadable(
    'document',
    'It is no Word file, and seems to come from an older word processor. Such files',
  ),
  onenote: unreadable('document', 'OneNote notebooks'),
  djvu: unreadable('document', 'DjVu files'),
  chm: unreadable('document', 'Windows help files'),
  dvi: unreadable('document', 'DVI files'),
  postscript: unreadable('document', 'PostScript files'),
  lotus: unreadable('spreadsheet', 'Lotus and Quattro Pro files', 'Save a copy as xlsx'),
  access: unreadable('other', 'Access databases', 'Export its tables as CSV'),
  dbx: unreadable('mail', 'Outlook Express folders (DBX)', 'Export the mail as mbox or eml files'),
  'rare-archive': unreadable('archive', 'ARJ, ACE, StuffIt, LZ4 and lzip files', UNPACK),
  misnamed: {
    ...refuse(
      'other',
      'damaged',
      'It does not start as a file of its kind does: it was cut short, overwritten or wrongly named. Look for another copy.',
    ),
    version: 2,
  },
} satisfies Record<string, Row>;

export type FormatId = keyof typeof ROWS;

/** Every format but those of office suites, which office/formats.ts lists. */
export const OWN_FORMATS = Object.fromEntries(
  Object.entries(ROWS).map(([id, row]) => [id, { id, ...row }]),
) as Readonly<Record<FormatId, Format>>;
