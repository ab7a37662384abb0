import type { Algorithm } from '../../document/file.ts';
import type { LibraryView } from '../commits/view.ts';
import type { AuditOptions, AuditReport } from '../types/hashes.ts';
import { causesOf } from './bad-lines.ts';
import { byPath, type DiskFile, FolderFiles, readTimesOf } from './folder-files.ts';
import type { ListEntry } from './list-entry.ts';
import { type ParsedList, parseList } from './list-parser.ts';
import { placeEntries } from './list-paths.ts';
import { POWERSHELL_ADVICE } from './list-powershell.ts';
import { HASH_NAMES, missingHashError } from './missing-hash.ts';
import { completeNames } from './partial-names.ts';
import { sha256Of } from './sha256.ts';
import { type ExpectedFile, judge } from './verdicts.ts';

const CAUSES_NAMED = 5;
/** When so many files all differ and none agrees, another algorithm is likelier than that all have changed. */
const SUSPICIOUS_MISMATCHES = 3;

export async function audit(
  view: LibraryView,
  name: string,
  list: string,
  { skipBadLines = false }: AuditOptions = {},
): Promise<AuditReport> {
  if (typeof list !== 'string') throw new Error('The hash list must be given as text.');
  const folder = await FolderFiles.of(view, name);
  const parsed = parseList(list);
  refuseUnreadable(parsed, folder, skipBadLines);

  const { inside, outside, roots } = placeEntries(parsed.entries, folder);
  const notes = roots.map((root) => `“${root}” in the list was taken to be this folder.`);
  const limits = [...notes, ...partialNames(inside)];
  if (parsed.titleLines > 0) notes.push('The text above the list’s header was taken to be a title.');
  const { entries, unpaired } = completeNames(inside, folder);
  const unlabelled = unlabelledAlgorithm(entries, folder, notes);
  const expected = entries.map(({ path, masked, digests }) => ({
    path,
    masked,
    digests: digests.map(({ algorithm, hex }) => ({
      algorithm: algorithm === 'unknown-256' ? unlabelled : algorithm,
      hex,
    })),
  }));
  requireAHash(
    inside.map(({ digests }) => digests.map(({ algorithm }) => (algorithm === 'unknown-256' ? unlabelled : algorithm))),
    folder,
  );

  const ownFiles = await filesHolding(list, folder);
  for (const { path } of ownFiles) notes.push(`“${path}” is this list itself, and was left out.`);
  const isBag = folder.find('bagit.txt') && expected.every(({ path }) => path.startsWith('data/'));
  if (isBag) notes.push('This is the manifest of a BagIt bag, so only “data/” was audited.');

  const inDoubt = new Set(unpaired.map(({ path }) => path));
  const report = judge(
    expected,
    folder,
    (file) => ownFiles.includes(file) || inDoubt.has(file.path) || (!!isBag && !/^data\//.test(file.path)),
  );
  if (folder.info.excluded > 0) notes.push(`What the patterns of “${name}” leave out was not looked at.`);
  return {
    ...report,
    unchecked: [
      ...[...report.unchecked, ...unpaired].sort(byPath),
      ...outside.map((path) => ({ path, reason: 'It lies outside this folder.' })),
    ],
    badLines: parsed.badLines,
    notes: [...new Set([...notes, ...limits])],
    limits: [...report.limits, ...limits],
  };
}

function partialNames(entries: readonly ListEntry[]): string[] {
  const causes = [
    entries.some(({ cut }) => cut) && 'cut paths short to fit its window',
    entries.some(({ masked }) => masked) && 'wrote “?” for letters outside ASCII',
  ].filter(Boolean);
  if (causes.length === 0) return [];
  const remedy =
    'Those files were found by their hashes and what is left of their names, so a new name may go unnoticed.';
  return [`PowerShell ${causes.join(', and ')}. ${remedy} ${POWERSHELL_ADVICE}`];
}

export async function compareFolders(view: LibraryView, originalName: string, copyName: string): Promise<AuditReport> {
  if (originalName === copyName) throw new Error('Choose two different folders to compare.');
  const [original, copy] = await Promise.all([FolderFiles.of(view, originalName), FolderFiles.of(view, copyName)]);
  const expected = original.files.map(({ path, hashes: { sha256 } }): ExpectedFile => ({
    path,
    digests: sha256 ? [{ algorithm: 'sha256', hex: sha256 }] : [],
  }));
  const report = judge([...expected, ...original.info.hidden.map((path) => ({ path, digests: [] }))], copy);

  // What the original's own scan did not see is no addition to the copy.
  const unseen = new Set(report.added.filter((path) => original.isExcluded(path)));
  report.added = report.added.filter((path) => !unseen.has(path));
  report.excluded = [...report.excluded, ...unseen].sort();
  report.unchecked.push(
    ...original.unlisted.map(({ path, reason }) => ({ path, reason: `In the original: ${reason}` })),
  );
  if (original.info.incomplete) {
    report.unchecked.push({ path: './', reason: 'The last scan of the original did not finish.' });
  }
  if (original.info.excluded > 0) {
    report.notes.push(`What the patterns of “${originalName}” leave out was not compared.`);
  }
  const read = readTimesOf([...original.files, ...copy.files]);
  const [first, second] = [original.info.scannedAt, copy.info.scannedAt];
  return {
    ...report,
    limits: [...original.blindSpots, ...report.limits, ...report.notes],
    scannedAt: first && second && Math.min(first, second),
    ...(read && { read }),
  };
}

function refuseUnreadable({ entries, badLines }: ParsedList, folder: FolderFiles, skipBadLines: boolean): void {
  const causes = causesOf(badLines, CAUSES_NAMED).map(({ lines, reason }) => `${lines}: ${reason}`);
  const named = [...causes.slice(0, CAUSES_NAMED), ...(causes.length > CAUSES_NAMED ? ['and more'] : [])].join('; ');
  if (badLines.length > 0 && entries.length === 0) {
    throw new Error(
      named.includes(POWERSHELL_ADVICE)
        ? `No file can be read from this list: ${named}`
        : `This is not a hash list (${named}).`,
    );
  }
  if (badLines.length > 0 && !skipBadLines) throw new Error(`Part of the list cannot be read (${named}).`);
  if (entries.length === 0 && folder.files.length > 0) throw new Error('The list names no file.');
}

/** sha256sum and b3sum write lists that look alike, so the folder's own hashes must tell them apart. */
function unlabelledAlgorithm(entries: readonly ListEntry[], folder: FolderFiles, notes: string[]): Algorithm {
  const unlabelled = entries.filter(({ digests }) => digests.some(({ algorithm }) => algorithm === 'unknown-256'));
  const listed = new Set(unlabelled.flatMap(({ digests }) => digests.map(({ hex }) => hex)));
  const agreeing = (algorithm: Algorithm): number =>
    folder.files.filter(({ hashes }) => listed.has(hashes[algorithm] ?? '')).length;
  if (agreeing('blake3') > agreeing('sha256')) return 'blake3';

  const present = unlabelled.filter(({ path }) => folder.find(path)?.hashes.sha256).length;
  if (present > 0 && agreeing('sha256') === 0 && !folder.files.some(({ hashes }) => hashes.blake3)) {
    const cause = 'No hash in the list is the SHA-256 of a file here: all have changed, or b3sum made the list.';
    const doubt = missingHashError('blake3', cause);
    if (present >= SUSPICIOUS_MISMATCHES) throw doubt;
    notes.push(doubt.message);
  }
  return 'sha256';
}

function requireAHash(algorithmsOfEntries: readonly Algorithm[][], folder: FolderFiles): void {
  const readable = folder.files.filter(({ problem }) => !problem);
  if (algorithmsOfEntries.length === 0 || readable.length === 0) return;
  const listed = [...new Set(algorithmsOfEntries.flat())];
  if (listed.length === 0) {
    throw new Error(`The list has none of the hashes that Onceover computes: ${Object.values(HASH_NAMES).join(', ')}.`);
  }
  if (listed.some((algorithm) => readable.some(({ hashes }) => hashes[algorithm]))) return;
  const cause = `The list holds ${HASH_NAMES[listed[0]]} hashes, which were not computed for “${folder.name}”.`;
  throw missingHashError(listed[0], cause);
}

/** A list is often saved in the folder that it describes, and cannot hold its own hash. */
async function filesHolding(list: string, folder: FolderFiles): Promise<DiskFile[]> {
  if (list === '') return [];
  const utf16 = new Uint16Array(list.length).map((_, at) => list.charCodeAt(at));
  const hashes = await Promise.all([list, `\ufeff${list}`, new Uint8Array(utf16.buffer)].map(sha256Of));
  return folder.files.filter((file) => hashes.includes(file.hashes.sha256 ?? ''));
}
