import { foldText } from '../../analysis/index.ts';
import { FILE_TYPES, MEMBER_SEPARATOR, nameOf, STATUSES, type FileType } from '../../document/file.ts';
import { oncePer } from '../caches.ts';
import type { Docs } from '../match/docs.ts';
import type { Corpus } from '../corpus.ts';
import { wildcardTest } from '../terms/wildcard.ts';
import { isOneOf, QUANTITY_FIELDS, type FilterField } from './fields.ts';
import type { Bounds } from './lexer.ts';
import { boundsOf, intervalOf, readDate, readSize } from './quantities.ts';
import type { FilterQuery } from './query.ts';

type Select = FilterQuery['select'];
/** What is wrong with a value, for people. */
type Complaint = string;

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

export const UNKNOWN_LANGUAGE = 'unknown';

const singular = (word: string): string => word.replace(/s$/, '');
const foldNames = oncePer((paths: readonly string[]) => paths.map((path) => foldText(nameOf(path))));

export const foldedNames = (corpus: Corpus): Promise<readonly string[]> =>
  corpus.strings('folded name', async (segment) => foldNames(await segment.strings('path')));

function where<T>(column: (corpus: Corpus) => Promise<ArrayLike<T>>, test: (value: T) => boolean): Select {
  return async (corpus) => {
    const values = await column(corpus);
    return corpus.live.filter((doc) => test(values[doc]));
  };
}

const whereString = (name: string, test: (value: string) => boolean): Select =>
  where((corpus) => corpus.strings(name), test);

export const selectAll: Select = (corpus) => Promise.resolve(corpus.live);
export const selectNone: Select = () => Promise.resolve(new Int32Array(0));

export function selectNames(...patterns: string[]): Select {
  const tests = patterns.map((pattern) => wildcardTest(foldText(pattern)));
  return where(foldedNames, (name) => tests.some((test) => test(name)));
}

export const tidyFolder = (folder: string): string => folder.replace(/!?\/+$/, '');

export function liesIn(path: string, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  return (
    path.length === folder.length || path[folder.length] === '/' || path.startsWith(MEMBER_SEPARATOR, folder.length)
  );
}

/** `Docs` and `docs` can both exist, so the spelling counts if any folder has it. */
async function selectFolder(corpus: Corpus, folder: string): Promise<Docs> {
  const docs = await whereString('path', (path) => liesIn(path, folder))(corpus);
  if (docs.length > 0) return docs;
  const folded = tidyFolder(foldText(folder).replaceAll('\\', '/'));
  return whereString('path', (path) => liesIn(foldText(path), folded))(corpus);
}

function selectInterval(column: 'size' | 'modified' | 'date', bounds: Bounds): Select | Complaint {
  const interval = intervalOf(bounds, column === 'size' ? readSize : readDate);
  if (!interval) {
    return column === 'size'
      ? 'is not a size, such as size:>10MB or size:[1MB TO 5MB]'
      : `is not a date, such as ${column}:2024, ${column}:>2024-06-30 or ${column}:[2024-01 TO 2024-06]`;
  }
  const [start, end] = interval;
  if (start >= end) return 'is a range that ends before it begins';
  return where(
    (corpus) => corpus.numbers(column),
    (value) => value >= start && value < end,
  );
}

function selectType(value: string): Select | Complaint {
  const type = FILE_TYPES.find((one) => [singular(one), ...TYPE_ALIASES[one].split(' ')].includes(singular(value)));
  if (type && value) return whereString('type', (one) => one === type);
  return `is not a type: there are ${FILE_TYPES.join(', ')}, and ext: takes an extension`;
}

function selectLanguage(value: string): Select | Complaint {
  const code = value === UNKNOWN_LANGUAGE ? '' : /^([a-z]{2})(?:[-_][a-z]{2,4})?$/.exec(value)?.[1];
  if (code === undefined) return `is not a language's code, such as lang:de or lang:${UNKNOWN_LANGUAGE}`;
  return whereString('lang', (one) => one === code);
}

export function readFilter(field: FilterField, text: string, range: Bounds | undefined): Select | Complaint {
  if (isOneOf(QUANTITY_FIELDS, field)) return selectInterval(field, range ?? boundsOf(text));
  if (range) return 'cannot be a range';
  const value = foldText(text.trim());
  switch (field) {
    case 'folder':
      return (corpus) => selectFolder(corpus, tidyFolder(text));
    case 'ext':
      return selectNames(...value.split(/[,;|] ?/).map((extension) => `*.${extension.replace(/^\*?\./, '')}`));
    case 'type':
      return selectType(value);
    case 'lang':
      return selectLanguage(value);
    case 'status':
      if (isOneOf(STATUSES, value)) return whereString('status', (status) => status === value);
      return `is not a status: there are ${STATUSES.join(', ')}`;
  }
}
