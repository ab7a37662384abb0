// The formats that libarchive unpacks.
import { hasAt, viewOf } from '../bytes.ts';
import { needsPassword } from '../locked/problems.ts';
import { type ExtractContext, ExtractError, type Part, type Source } from '../types.ts';
import { HeldArchive } from './libarchive.ts';
import { oneVolume } from './problems.ts';

function explain(cause: unknown): ExtractError {
  if (cause instanceof ExtractError) return cause;
  const { message } = cause as Error;
  if (/encrypt|passphrase/i.test(message)) return needsPassword();
  if (/unsupported|unknown codec|not supported|support unavailable|multi-?volume/i.test(message)) {
    const reason = `It is packed in a way that cannot be read (${message}). Unpack it into the folder to search it.`;
    return new ExtractError('unreadable', reason, { cause });
  }
  return new ExtractError('damaged', `It is corrupt, cut short or one volume of several (${message}).`, { cause });
}

async function* contentOf(archive: HeldArchive): AsyncGenerator<Uint8Array> {
  try {
    yield* archive.content();
  } catch (error) {
    throw explain(error);
  }
}

/** A 7z keeps its list of files at its end, and libarchive takes one that has lost it for empty. */
function isCut7z({ head, size }: Source): boolean {
  if (!hasAt(head, 0, '7z')) return false;
  if (head.length < 32) return true;
  return (
    size !== undefined && 32 + Number(viewOf(head).getBigUint64(12, true) + viewOf(head).getBigUint64(20, true)) > size
  );
}

/** By the lowest of the main header's flags. In RAR 5 they follow four numbers of seven bits a byte, or three. */
function isRarVolume(head: Uint8Array): boolean {
  if (hasAt(head, 0, 'Rar!\x1a\x07\0')) return head[9] === 0x73 && (head[10] & 1) === 1;
  if (!hasAt(head, 0, 'Rar!')) return false;
  const [, type, headerFlags, ...rest] = head
    .subarray(12, 32)
    .filter((_, at, bytes) => at === 0 || bytes[at - 1] < 128);
  return type === 1 && (rest[headerFlags & 1] & 1) === 1;
}

/** With `stopsAtLock`, the first locked file is thrown as the whole archive's problem. `given` gathers the names. */
function* membersOf(archive: HeldArchive, stopsAtLock: boolean, given: string[]): Generator<Part> {
  for (let entry; (entry = archive.next());) {
    const { name, size, modified, encrypted } = entry;
    // These two are the symbol table and the list of names of an ar archive.
    if (name === '/' || name === '//') continue;
    if (encrypted && stopsAtLock) throw needsPassword();
    given.push(name);
    yield { member: { name, size, modified, content: encrypted ? needsPassword() : contentOf(archive) } };
  }
}

/** 7-Zip takes over at the first lock, if there is a password to try or a seal to look for. */
async function* withLockedMembers(archive: HeldArchive, context: ExtractContext): AsyncGenerator<Part> {
  const { passwords } = context;
  const given: string[] = [];
  try {
    yield* membersOf(archive, passwords !== undefined, given);
  } catch (error) {
    if (!passwords || explain(error).status !== 'encrypted') throw error;
    const { lockedArchiveMembers } = await import('./locked-archive.ts');
    for await (const member of lockedArchiveMembers(archive.bytes, given, passwords, context)) yield { member };
  }
}

/** 7z, RAR, cab, LHA, ar and cpio. */
export async function* extractHeldArchive(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  if (isCut7z(source)) {
    throw new ExtractError('damaged', 'It is cut short, or the first of several volumes. Unpack it into the folder.');
  }
  const volume = isRarVolume(source.head);
  let archive: HeldArchive | undefined;
  try {
    archive = await HeldArchive.open(source.chunks(), source.size);
    yield* withLockedMembers(archive, context);
  } catch (error) {
    if (error instanceof DOMException) throw error;
    const problem = explain(error);
    if (!volume || problem.status !== 'damaged') throw problem;
  } finally {
    archive?.close();
  }
  if (volume) throw oneVolume();
}
