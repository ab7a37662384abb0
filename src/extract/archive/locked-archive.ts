// The members of a 7z or RAR file that has locked ones. 7-Zip cannot pause, so they are unpacked in batches.
import { sha256 } from 'hash-wasm';
import { concat } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import type { Passwords } from '../locked/passwords.ts';
import { needsPassword } from '../locked/problems.ts';
import { type ExtractContext, ExtractError, type Member } from '../types.ts';
import { checkUnpacked } from './compressed.ts';
import { isRar5, rar5Data } from './rar5-data.ts';
import { ENOUGH, runSevenZip } from './seven-zip.ts';

/** Without one, it would ask. Nobody can type this. */
const NO_PASSWORD = '\x01';

interface Listed {
  /** Its place in the list, in which folders count too. */
  number: number;
  name: string;
  size: number;
  modified: number | undefined;
  encrypted: boolean;
  isLink: boolean;
  checksum: string | undefined;
  /** In a 7z, the files of a block have one password. */
  block: string | undefined;
}

type Unpacked = Map<Listed, Uint8Array | ExtractError>;

function listedIn(record: string, number: number): Listed[] {
  const lines = record.split('\n').map((line) => /^(.+?) = (.*)$/s.exec(line) ?? []);
  const said: Partial<Record<string, string>> = Object.fromEntries(lines.map(([, key = '', value]) => [key, value]));
  const isFile = said.Folder !== '+' && !/^\S*D/.test(said.Attributes ?? '') && said['Alternate Stream'] !== '+';
  if (said.Path === undefined || !isFile) return [];
  return [
    {
      number,
      name: said.Path,
      size: Number(said.Size) || 0,
      modified: Date.parse((said.Modified ?? '').replace(' ', 'T')) || undefined,
      encrypted: said.Encrypted === '+',
      isLink: Boolean(said['Symbolic Link'] || said['Hard Link']) || / l\S{9}$/.test(said.Attributes ?? ''),
      checksum: said.CRC || undefined,
      block: said.Block || undefined,
    },
  ];
}

class LockedArchive {
  readonly #bytes: Uint8Array;
  readonly #type: string;
  readonly #progress: () => void;
  #data: Uint8Array[] | undefined;
  #hash: Promise<string> | undefined;

  constructor(bytes: Uint8Array, progress: () => void) {
    this.#bytes = bytes;
    // Left to itself, it would try every format that it knows.
    this.#type = `-t${bytes[0] === 0x37 ? '7z' : isRar5(bytes) ? 'Rar5' : 'Rar'}`;
    this.#progress = progress;
  }

  /** Nothing if the list is itself locked, with another password. */
  async list(password: string): Promise<Listed[] | undefined> {
    const pieces: Uint8Array[] = [];
    let size = 0;
    const status = await runSevenZip(this.#bytes, ['l', '-slt', '-slmu', '-sns-', '-ba', this.#type, `-p${password}`], {
      output: (bytes) => {
        if ((size += bytes.length) > LIMITS.bufferedBytes)
          throw new ExtractError('too-large', 'Its list of files is too long to hold. Unpack it into the folder.');
        pieces.push(bytes.slice());
        this.#progress();
      },
      message() {},
    });
    const listed = new TextDecoder().decode(concat(pieces)).split('\n\n').flatMap(listedIn);
    return status === 'sound' || listed.length ? listed : undefined;
  }

  /** In a 7z the files share their encrypted data, so each is known by its checksum. RAR 5 keeps that secret. */
  async sealOf({ number, name, size, checksum }: Listed): Promise<string> {
    const data = isRar5(this.#bytes) ? (this.#data ??= rar5Data(this.#bytes)).at(number) : undefined;
    const sum = data?.length ? await sha256(data) : (checksum ?? (await (this.#hash ??= sha256(this.#bytes))));
    return sha256(`${size} ${sum} ${name}`);
  }

  /** Those of `wanted` that come out right. It writes the files one after another, names each before, and again after if it fails. */
  async unpack(all: Listed[], wanted: ReadonlySet<Listed>, password: string): Promise<Unpacked> {
    const last = all.findLastIndex((file) => wanted.has(file));
    const unpacked: Unpacked = new Map();
    let [at, filled, total] = [-1, 0, 0];
    let content: Uint8Array | undefined;
    const moveOn = (): void => {
      if (content && filled === content.length) unpacked.set(all[at], content);
      content = undefined;
      filled = 0;
      if (++at > last) throw ENOUGH;
    };
    const heard = (line: string): void => {
      const begins = line.startsWith('- ');
      if (!begins && !line.startsWith('ERROR')) return;
      const isNamed = ({ name }: Listed): boolean => (begins ? line === `- ${name}` : line.endsWith(` : ${name}`));
      let named = begins ? at + 1 : Math.max(0, at);
      // A folder's line would be looked for in all that follows.
      if (begins && line.endsWith('/')) return;
      while (named < all.length && !isNamed(all[named])) named++;
      if (named === all.length) return;
      while (at < named) moveOn();
      if (begins) return;
      if (/Unsupported Method/.test(line) && wanted.has(all[at])) unpacked.set(all[at], unknownMethod());
      // It stays the current one, so that the next line names the one after it.
      [content, filled] = [undefined, all[at].size];
    };
    const output = (bytes: Uint8Array): void => {
      checkUnpacked((total += bytes.length), this.#bytes.length);
      this.#progress();
      while (bytes.length) {
        while (at < 0 || filled === all[at].size) moveOn();
        const piece = bytes.subarray(0, all[at].size - filled);
        if (wanted.has(all[at])) (content ??= new Uint8Array(all[at].size)).set(piece, filled);
        filled += piece.length;
        bytes = bytes.subarray(piece.length);
      }
    };
    const command = ['x', '-so', '-bb1', '-bso2', '-sns-', this.#type, `-p${password}`];
    const status = await runSevenZip(this.#bytes, command, { output, message: heard });
    // The last file has nothing after it to tell that it is sound.
    if (content && filled === content.length && status !== 'crashed') unpacked.set(all[at], content);
    return unpacked;
  }
}

const unknownMethod = (): ExtractError =>
  new ExtractError('unreadable', 'It is packed in a way that cannot be read. Unpack it into the folder to search it.');

const corrupt = (): ExtractError =>
  new ExtractError('damaged', 'Its packed data is corrupt or cut short. Look for another copy.');

const tooLarge = (): ExtractError =>
  new ExtractError(
    'too-large',
    `It is past the limit of ${LIMITS.heldArchiveBytes / 2 ** 30} GiB for a file in a locked archive. Unpack it into the folder.`,
  );

function* batchesOf(files: Listed[]): Generator<Listed[]> {
  let [batch, size]: [Listed[], number] = [[], 0];
  for (const file of files) {
    if (batch.length && size + file.size > LIMITS.bufferedBytes) {
      yield batch;
      [batch, size] = [[], 0];
    }
    batch.push(file);
    size += file.size;
  }
  if (batch.length) yield batch;
}

/** `password` is that of the list of files, if it has one, and then that of every file. */
async function unpackBatch(
  archive: LockedArchive,
  all: Listed[],
  batch: Listed[],
  password: string | Passwords,
): Promise<Unpacked> {
  const unpacked: Unpacked = new Map();
  for (const file of batch) {
    if (file.size === 0) unpacked.set(file, new Uint8Array(0));
    else if (file.size > LIMITS.heldArchiveBytes) unpacked.set(file, tooLarge());
  }
  const left = (): Listed[] => batch.filter((file) => !unpacked.has(file));
  /** True if it opened a locked file. */
  const run = async (typed: string): Promise<true | undefined> => {
    const given = left().length ? [...(await archive.unpack(all, new Set(left()), typed))] : [];
    for (const [file, content] of given) unpacked.set(file, content);
    return given.some(([file, content]) => file.encrypted && content instanceof Uint8Array) || undefined;
  };

  if (typeof password === 'string') await run(password);
  else if (password.isEmpty || left().every(({ encrypted }) => !encrypted)) {
    if (left().some(({ encrypted }) => !encrypted)) await run(NO_PASSWORD);
  } else {
    const tries = password.each(run);
    while (left().some(({ encrypted }) => encrypted) && !(await tries.next()).done);
  }
  // Elsewhere a wrong password and a fault look the same.
  const opened = new Set(
    [...unpacked].flatMap(([{ block }, content]) => (content instanceof Uint8Array && block) || []),
  );
  // Any password would do for an empty file, so it opens with the others.
  const encrypted = batch.filter((file) => file.encrypted && file.size > 0);
  if (typeof password !== 'string' && encrypted.length && !encrypted.some((file) => unpacked.has(file)))
    for (const file of batch) if (file.encrypted) unpacked.delete(file);
  for (const file of left()) {
    const isOpen = typeof password === 'string' || !file.encrypted || opened.has(file.block ?? '');
    unpacked.set(file, isOpen ? corrupt() : needsPassword());
  }
  return unpacked;
}

/** All but those with the `skipped` names, which libarchive has given. */
export async function* lockedArchiveMembers(
  bytes: Uint8Array,
  skipped: readonly string[],
  passwords: Passwords,
  { progress, unlocked }: ExtractContext,
): AsyncGenerator<Member> {
  const archive = new LockedArchive(bytes, progress);
  let password: string | Passwords = passwords;
  let all = await archive.list(NO_PASSWORD);
  if (!all) {
    all = await passwords.find(async (typed) => {
      const listed = await archive.list((password = typed));
      return listed?.length ? listed : undefined;
    });
    if (!all) throw needsPassword();
    unlocked?.();
  }
  const given = new Set(skipped);
  for (const batch of batchesOf(all.filter(({ name, isLink }) => !isLink && !given.delete(name)))) {
    const unpacked = await unpackBatch(archive, all, batch, password);
    for (const file of batch) {
      const { name, size, modified, encrypted } = file;
      const seal = encrypted && password === passwords ? await archive.sealOf(file) : undefined;
      yield { name, size, modified, seal, content: unpacked.get(file) as Member['content'] };
      unpacked.delete(file);
    }
  }
}
