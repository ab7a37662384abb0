// What a file is called, and where it lies.
import { foldText } from '../analysis/index.ts';
import { extensionOf, nameOf } from '../document/file.ts';
import { oncePer } from '../search/caches.ts';
import type { Corpus } from '../search/corpus.ts';
import { filter } from '../search/query/query.ts';
import type { Claim, Select } from '../search/schema/field.ts';
import { oneValueFilter, where } from '../search/schema/selects.ts';
import { hasWildcard, wildcardTest } from '../search/terms/wildcard.ts';
import { COLUMN, type FileField } from './facts.ts';
import { doubtFolder, folderFacet, selectFolder } from './paths.ts';
import { textSort, withPaddedNumbers } from './sorting.ts';

const NAME_WITH_EXTENSION = /^[^/\\]+\.[^/\\.]+$/;
/** `*.pdf`, `rep*.docx` or `*.001`: it can only mean names. */
const ONLY_NAMES = /^\*\.[^/\\.]|^[^/\\]*[*?][^/\\]*\.\d*\p{L}[\p{L}\d*?]*$/u;

/** A name as it is and, if a download left it percent-encoded, as it was meant. Bytes that are no UTF-8 are Latin-1. */
function spellingsOf(name: string): string[] {
  if (!name.includes('%')) return [name];
  const meant = name.replace(/%(?:25)+(?=[\da-f]{2})/gi, '%').replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    }
  });
  return meant === name ? [name] : [name, meant];
}

const foldNames = oncePer((paths: readonly string[]) => paths.map((path) => foldText(nameOf(path))));

const foldedNames = (corpus: Corpus): Promise<readonly string[]> =>
  corpus.strings('folded name', async (segment) => foldNames(await segment.strings('path')));

const namesToSort = (corpus: Corpus): Promise<string[]> =>
  corpus.once('names to sort', async () => (await foldedNames(corpus)).map(withPaddedNumbers));

function selectNames(...patterns: string[]): Select {
  const tests = patterns.map((pattern) => wildcardTest(foldText(pattern)));
  return where(foldedNames, (name) => tests.some((test) => test(name)));
}

function claimNames(word: string, label: string): Claim | undefined {
  if (!hasWildcard(word) || !NAME_WITH_EXTENSION.test(word) || /^\W*www\./i.test(word)) return undefined;
  return { query: filter(label, selectNames(word)), exclusive: ONLY_NAMES.test(word) && !word.includes('@') };
}

const selectExtensions = (value: string): Select =>
  selectNames(
    ...value
      .trim()
      .split(/[,;|] ?/)
      .map((extension) => `*.${extension.replace(/^\*?\./, '')}`),
  );

export const NAME_FIELDS: FileField[] = [
  {
    name: 'name',
    value: ({ path }) => spellingsOf(nameOf(path)),
    query: { kind: 'words' },
    claim: claimNames,
    bare: true,
    weight: 6,
    sorts: { name: namesToSort },
    inOpenSearch: true,
    help: ['name:budget', 'in the name; *.pdf matches whole names'],
  },
  {
    name: 'path',
    flags: { column: true },
    value: ({ path }) => path,
    query: { kind: 'words' },
    inHits: true,
    inOpenSearch: true,
    sorts: textSort('path'),
    help: ['path:archive', 'anywhere in the path'],
  },
  // The picked folder's own name would match every file in it.
  {
    name: 'folders',
    label: 'Folder names',
    value: ({ path }) => {
      const names = path.split('/').slice(1, -1);
      return path.includes('%') ? names.flatMap(spellingsOf) : names;
    },
    bare: true,
  },
  {
    name: 'folder',
    type: 'keyword',
    derived: ({ path }) => path.slice(0, path.indexOf('/')),
    query: { ...oneValueFilter(selectFolder), doubt: ({ unquoted }, corpus) => doubtFolder(unquoted, corpus) },
    facets: { folder: folderFacet },
    inOpenSearch: true,
    help: ['folder:papers/2024', 'in that folder'],
  },
  {
    name: 'ext',
    type: 'keyword',
    derived: ({ path }) => extensionOf(path),
    query: oneValueFilter(selectExtensions),
    sorts: textSort('ext', 'path', extensionOf),
    inOpenSearch: 'extension',
    help: ['ext:pdf,docx', 'by extension'],
  },
  { name: 'depth', type: 'number', flags: COLUMN, value: ({ depth }) => depth, inHits: true, inOpenSearch: true },
];
