// A file's text, and what it says of itself.
import { foldText } from '../analysis/index.ts';
import type { SegmentReader } from '../index/types.ts';
import { oncePer } from '../search/caches.ts';
import type { Lines } from '../search/intervals/cursor.ts';
import type { Complaint, Select } from '../search/schema/field.ts';
import { bodyField } from '../search/schema/kinds.ts';
import { columnFacet, dateFilter, oneValueFilter, whereString } from '../search/schema/selects.ts';
import { COLUMN, type FileField } from './facts.ts';
import { textSort } from './sorting.ts';

const UNKNOWN_LANGUAGE = 'unknown';

function selectLanguage(given: string): Select | Complaint {
  const value = foldText(given.trim());
  const code = value === UNKNOWN_LANGUAGE ? '' : /^([a-z]{2})(?:[-_][a-z]{2,4})?$/.exec(value)?.[1];
  if (code === undefined) return `is not a language's code, such as lang:de or lang:${UNKNOWN_LANGUAGE}`;
  return whereString('lang', (one) => one === code);
}

/** Source code is named in English. */
const withCodeInEnglish = oncePer((codes: readonly string[]) =>
  oncePer((types: readonly string[]) => codes.map((code, doc) => code || (types[doc] === 'code' ? 'en' : ''))),
);

export async function languagesOf(segment: SegmentReader): Promise<readonly string[]> {
  const [codes, types] = await Promise.all([segment.strings('lang'), segment.strings('type')]);
  return withCodeInEnglish(codes)(types);
}

const LINES: Partial<Record<string, Lines>> = {
  document: 'paragraphs',
  spreadsheet: 'paragraphs',
  slides: 'paragraphs',
  web: 'paragraphs',
  pdf: 'pages',
};
const linesByType = oncePer((types: readonly string[]) => types.map((type) => LINES[type] ?? 'wrapped'));

export const linesOf = async (segment: SegmentReader): Promise<Lines[]> => linesByType(await segment.strings('type'));

export const CONTENT_FIELDS: FileField[] = [
  bodyField('content', { label: 'Text', value: undefined, help: ['content:budget', 'in the text alone'] }),
  {
    name: 'title',
    label: 'Title',
    flags: { column: true },
    value: ({ metadata }) => metadata.title,
    query: { kind: 'words' },
    bare: true,
    weight: 4,
    inHits: true,
    inDetails: true,
    inExports: true,
    inOpenSearch: true,
    sorts: textSort('title'),
    help: ['title:budget', 'in the title'],
  },
  {
    name: 'author',
    label: 'Author',
    value: ({ metadata }) => metadata.author,
    query: { kind: 'words' },
    weight: 2,
    inDetails: true,
    inExports: true,
    inOpenSearch: true,
    help: ['author:ada', 'by who wrote it'],
  },
  {
    name: 'date',
    label: 'Dated',
    type: 'date',
    flags: COLUMN,
    value: ({ metadata }) => metadata.date,
    query: dateFilter('date'),
    inDetails: true,
    inOpenSearch: true,
    sorts: { dated: (corpus) => corpus.numbers('date') },
    help: ['date:2024', 'by the date that it gives itself'],
  },
  {
    name: 'lang',
    type: 'keyword',
    flags: COLUMN,
    value: ({ language }) => language,
    query: oneValueFilter(selectLanguage, async (corpus) =>
      [...new Set(await corpus.strings('lang'))].map((code) => code || UNKNOWN_LANGUAGE),
    ),
    facets: { lang: columnFacet('lang', UNKNOWN_LANGUAGE) },
    inOpenSearch: 'language',
    sorts: textSort('lang'),
    help: ['lang:de', 'by language'],
  },
  { name: 'fingerprint', flags: { ...COLUMN, binary: true }, value: (_, body) => body?.fingerprint() },
  { name: 'metadata', flags: { indexed: false, stored: true }, value: ({ metadata }) => JSON.stringify(metadata) },
  { name: 'places', flags: { indexed: false, stored: true, lazy: true }, value: ({ places }) => places || undefined },
];
