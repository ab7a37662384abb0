// A production's two tables: index.csv for spreadsheets, and loadfile.dat for review platforms.
import { csvLines } from '../../reports/csv.ts';
import { BYTE_ORDER_MARK } from '../../reports/export-text.ts';
import type { ProductionOptions } from '../../types/production.ts';
import type { Description } from './description.ts';

export interface Produced extends Description {
  number: string;
  native: string;
  /** '' for a file without text. */
  text: string;
  /** Numbers in the set: of its mail, and the first and last of its family. '' where there is none. */
  parent: string;
  family: [first: string, last: string];
  tags: string;
  notes: string;
}

type Column = [heading: string, field: string, value: (file: Produced) => string | number];

const COLUMNS: Column[] = [
  ['number', 'BEGDOC', ({ number }) => number],
  ['', 'ENDDOC', ({ number }) => number],
  ['family begins', 'BEGATTACH', ({ family }) => family[0]],
  ['family ends', 'ENDATTACH', ({ family }) => family[1]],
  ['parent', 'PARENTID', ({ parent }) => parent],
  ['date', 'DOCDATE', ({ date }) => date],
  ['from', 'FROM', ({ from }) => from],
  ['to', 'TO', ({ to }) => to],
  ['cc', 'CC', ({ cc }) => cc],
  ['bcc', 'BCC', ({ bcc }) => bcc],
  ['subject', 'SUBJECT', ({ subject }) => subject],
  ['title', 'TITLE', ({ title }) => title],
  ['author', 'AUTHOR', ({ author }) => author],
  ['name', 'FILENAME', ({ name }) => name],
  ['path', 'FILEPATH', ({ path }) => path],
  ['modified', 'DATEMODIFIED', ({ modified }) => modified],
  ['size', 'FILESIZE', ({ facts }) => facts.size],
  ['status', 'TEXTSTATUS', ({ facts }) => facts.status],
  ['sha256', 'SHA256', ({ facts }) => facts.hashes.sha256 ?? ''],
  ['native', 'NATIVEPATH', ({ native }) => native],
  ['text', 'TEXTPATH', ({ text }) => text],
];
const TAGS: Column = ['tags', 'TAGS', ({ tags }) => tags];
const NOTES: Column = ['notes', 'NOTES', ({ notes }) => notes];

/** Concordance has no escapes: þ quotes, DC4 separates, and ® stands for a line break. So a value's own are spelt out. */
function concordanceLine(values: Array<string | number>): string {
  const cells = values.map((value) =>
    String(value)
      .replaceAll('þ', 'th')
      .replaceAll('®', '(R)')
      .replaceAll('\u0014', ' ')
      .replace(/\r\n?|\n/g, '®'),
  );
  return `þ${cells.join('þ\u0014þ')}þ\r\n`;
}

export interface Table {
  name: string;
  head: string;
  line(file: Produced): string;
}

export function tablesFor({ tags, notes }: ProductionOptions): Table[] {
  const columns = [...COLUMNS, ...(tags ? [TAGS] : []), ...(notes ? [NOTES] : [])];
  const headed = columns.filter(([heading]) => heading);
  return [
    {
      name: 'index.csv',
      head: BYTE_ORDER_MARK + csvLines([headed.map(([heading]) => heading)]),
      line: (file) => csvLines([headed.map(([, , value]) => value(file))]),
    },
    {
      name: 'loadfile.dat',
      head: BYTE_ORDER_MARK + concordanceLine(columns.map(([, field]) => field)),
      line(file) {
        // The programs that load these run on Windows.
        const paths = { native: file.native.replace('/', '\\'), text: file.text.replace('/', '\\') };
        return concordanceLine(columns.map(([, , value]) => value({ ...file, ...paths })));
      },
    },
  ];
}
