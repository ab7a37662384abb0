// Writes a folder's hashes in the formats that other tools check.
import { ALGORITHMS, type Algorithm } from '../../document/file.ts';
import type { LibraryView } from '../commits/view.ts';
import { type HashList, LIST_FORMATS, type ListFormat, type PathProblem } from '../types/hashes.ts';
import { csvOf, FORMULA_START } from './csv.ts';
import { byPath, type DiskFile, FolderFiles } from './folder-files.ts';
import { HASH_NAMES, missingHashError } from './missing-hash.ts';

const SUM_ALGORITHMS = { sha256sum: 'sha256', md5sum: 'md5', sha1sum: 'sha1', b3sum: 'blake3' } as const;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

export async function hashList(view: LibraryView, name: string, format: ListFormat): Promise<HashList> {
  if (!LIST_FORMATS.includes(format)) {
    throw new Error(`“${String(format)}” is not a list format. Choose one of ${LIST_FORMATS.join(', ')}.`);
  }
  const folder = await FolderFiles.of(view, name);
  const problemOf = ({ path, problem }: DiskFile): string | undefined =>
    problem ??
    (format === 'hashdeep' && /[\r\n]/.test(path) ? 'hashdeep cannot list a name with a line break.' : undefined);
  const files = folder.files.filter((file) => !problemOf(file));
  const omitted: PathProblem[] = [
    ...folder.files.filter(problemOf).map((file) => ({ path: file.path, reason: problemOf(file)! })),
    ...folder.info.hidden.map((path) => ({ path, reason: 'The browser hides this name.' })),
    ...folder.unlisted,
    ...(folder.info.incomplete ? [{ path: './', reason: 'The last scan did not finish.' }] : []),
  ].sort(byPath);
  const computed = ALGORITHMS.filter((algorithm) => files.every(({ hashes }) => hashes[algorithm]));

  const done = (text: string): HashList => ({ text, files: files.length, omitted });
  if (format === 'csv') return done(csvList(files, computed, omitted));
  if (format === 'hashdeep') return done(hashdeepList(files, computed, omitted));
  const algorithm = SUM_ALGORITHMS[format];
  if (!computed.includes(algorithm)) {
    throw missingHashError(algorithm, `${HASH_NAMES[algorithm]} was not computed for the files of “${name}”.`);
  }
  return done(
    (format === 'b3sum' ? '' : comments('#', omitted)) + files.map((file) => sumLine(file, algorithm)).join(''),
  );
}

/** The list alone, so it must itself say what it lacks. b3sum takes no comments. */
export async function exportHashes(view: LibraryView, name: string, format: ListFormat): Promise<string> {
  const { text, omitted } = await hashList(view, name, format);
  if (format !== 'b3sum' || omitted.length === 0) return text;
  throw new Error(
    `A b3sum list cannot say that it lacks “${omitted[0].path}” (${omitted.length} in all). ${omitted[0].reason} ` +
      'Use another format, or hashList, which gives what is left out beside the list.',
  );
}

function comments(mark: string, omitted: readonly PathProblem[]): string {
  const lines = omitted.map(({ path, reason }) => `${mark} Not listed: ${JSON.stringify(path)}. ${reason}`);
  return lines.map((line) => `${line.replace(/[\r\n]+/g, ' ')}\n`).join('');
}

function sumLine({ path, hashes }: DiskFile, algorithm: Algorithm): string {
  const escaped = path.replace(algorithm === 'blake3' ? /[\\\n]/g : /[\\\n\r]/g, (unit) => ESCAPES[unit]);
  // To these tools a lone dash is standard input.
  return `${escaped === path ? '' : '\\'}${hashes[algorithm]}  ${path === '-' ? './-' : escaped}\n`;
}

function hashdeepList(files: readonly DiskFile[], computed: Algorithm[], omitted: readonly PathProblem[]): string {
  const columns = (['md5', 'sha1', 'sha256'] as const).filter((algorithm) => computed.includes(algorithm));
  // `hashdeep -r -l .` spells names with ./ and would call any other spelling a move.
  const rows = files.map(({ path, size, hashes }) => `${size},${columns.map((n) => hashes[n]).join(',')},./${path}\n`);
  return `%%%% HASHDEEP-1.0\n%%%% size,${columns.join(',')},filename\n${comments('##', omitted)}${rows.join('')}`;
}

function csvList(files: readonly DiskFile[], computed: Algorithm[], omitted: readonly PathProblem[]): string {
  // Unlike the usual apostrophe, ./ disarms a formula and still names the same file.
  const cell = (path: string): string => (FORMULA_START.test(path) ? `./${path}` : path);
  return csvOf(
    ['path', 'size', ...computed, 'problem'],
    [
      ...files.map(({ path, size, hashes }) => [cell(path), size, ...computed.map((n) => hashes[n]!), '']),
      ...omitted.map(({ path, reason }) => [cell(path), '', ...computed.map(() => ''), reason]),
    ],
  );
}
