// What kind of file it is, how large and how old.
import { foldText } from '../analysis/index.ts';
import { FILE_TYPES, type FileType, STATUSES } from '../document/file.ts';
import type { Corpus } from '../search/corpus.ts';
import { readSize } from '../search/query/quantities.ts';
import type { Complaint, Select } from '../search/schema/field.ts';
import {
  columnFacet,
  dateFacet,
  dateFilter,
  oneValueFilter,
  rangeFilter,
  whereString,
} from '../search/schema/selects.ts';
import { COLUMN, type FileField } from './facts.ts';
import { textSort } from './sorting.ts';

const TYPE_ALIASES: Record<FileType, string> = {
  text: 'plain note markdown',
  code: 'source script',
  web: 'html webpage website',
  document: 'doc word',
  spreadsheet: 'sheet excel table',
  slides: 'presentation powerpoint deck',
  pdf: '',
  mail: 'email e-mail message',
  archive: 'compressed',
  image: 'picture photo',
  audio: 'music sound',
  video: 'movie film',
  other: '',
};

const singular = (word: string): string => word.replace(/s$/, '');

function selectType(given: string): Select | Complaint {
  const value = foldText(given.trim());
  const type = FILE_TYPES.find((one) => [singular(one), ...TYPE_ALIASES[one].split(' ')].includes(singular(value)));
  if (type && value) return whereString('type', (one) => one === type);
  return `is not a type: there are ${FILE_TYPES.join(', ')}, and ext: takes an extension`;
}

function selectStatus(given: string): Select | Complaint {
  const status = STATUSES.find((one) => one === foldText(given.trim()));
  return status ? whereString('status', (one) => one === status) : `is not a status: there are ${STATUSES.join(', ')}`;
}

const sizes = (corpus: Corpus): Promise<Float64Array> => corpus.numbers('size');
const times = (corpus: Corpus): Promise<Float64Array> => corpus.numbers('modified');
const EVERYWHERE = { flags: COLUMN, inHits: true, inExports: true, inOpenSearch: true };

export const PROPERTY_FIELDS: FileField[] = [
  {
    name: 'type',
    type: 'keyword',
    ...EVERYWHERE,
    value: ({ type }) => type,
    query: oneValueFilter(selectType, () => FILE_TYPES),
    facets: { type: columnFacet('type') },
    sorts: textSort('type'),
    help: ['type:mail', 'by kind of file'],
  },
  {
    name: 'status',
    type: 'keyword',
    ...EVERYWHERE,
    value: ({ status }) => status,
    query: oneValueFilter(selectStatus, () => STATUSES),
    sorts: textSort('status'),
    help: ['status:encrypted', 'by how far it could be read'],
  },
  {
    name: 'size',
    type: 'number',
    ...EVERYWHERE,
    value: ({ size }) => size,
    query: rangeFilter(sizes, readSize, 'is not a size, such as size:>10MB or size:[1MB TO 5MB]'),
    sorts: { size: sizes },
    help: ['size:>10MB', 'by size'],
  },
  {
    name: 'modified',
    label: 'Modified',
    type: 'date',
    ...EVERYWHERE,
    value: ({ modified }) => modified,
    query: dateFilter('modified'),
    facets: { year: dateFacet('modified', 'year'), month: dateFacet('modified', 'month') },
    sorts: { modified: times, date: times },
    inDetails: true,
    help: ['modified:[2024-01 TO 2024-06]', 'by the file’s own time, or modified:2024'],
  },
];
