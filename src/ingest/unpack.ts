// Takes members out of a file on disk, by the paths that they were indexed under.
import { messageOf } from '../document/errors.ts';
import { MEMBER_SEPARATOR, nameOf } from '../document/file.ts';
import { Passwords } from '../extract/locked/passwords.ts';
import { concat } from '../store/bytes.ts';
import { startExtraction } from './entry-reader.ts';
import { readChunks } from './read-file.ts';
import { readOf } from './single-file.ts';
import { TeedSource } from './teed-source.ts';
import { MemberPaths, SHADOWED_SEPARATOR, UnpackBudget } from './unpacking.ts';

/** A blob lingers in the browser's process until it is collected, so only a large member becomes one. */
const HELD_BYTES = 16 << 20;

export type Unpacked = Uint8Array | Blob;
/** A member's bytes, or why they could not be had. The next is unpacked when this one has been dealt with. */
export type Receiver = (path: string, member: Unpacked | string) => unknown;

async function gather(source: TeedSource): Promise<Unpacked> {
  const blobs: Blob[] = [];
  let held: Array<Uint8Array<ArrayBuffer>> = [];
  let length = 0;
  for await (const chunk of source.chunks()) {
    held.push(chunk.slice());
    if ((length += chunk.length) < HELD_BYTES) continue;
    blobs.push(new Blob(held));
    [held, length] = [[], 0];
  }
  return blobs.length > 0 ? new Blob([...blobs, ...held]) : concat(held);
}

/** All of `paths` in one read of the file that is indexed as `filePath`, in the order in which it holds them. */
export async function unpackEach(
  file: File,
  filePath: string,
  paths: readonly string[],
  receive: Receiver,
  progress: () => void,
  given: readonly string[] = [],
): Promise<void> {
  const passwords = new Passwords(given, progress);
  const read = readOf(file, filePath, progress);
  const budget = new UnpackBudget(() => read.bytesRead);
  const left = new Set(paths);
  const containers = new Set(paths.flatMap(containersAround));
  const failures = new Map<string, string>();
  /** A receiver that fails ends the read, and is no failure of a member. */
  let receiving: Promise<unknown> | undefined;

  async function visit(source: TeedSource, at: string, depth: number): Promise<void> {
    if (left.has(at)) {
      const member = await gather(source);
      left.delete(at);
      await (receiving = (async () => receive(at, member))()).catch(() => left.clear());
      if (!containers.has(at) || left.size === 0) return;
      const [size, bytes] = member instanceof Blob ? [member.size, readChunks(member)] : [member.length, member];
      source = await TeedSource.open({ name: source.name, size, bytes }, []);
    }
    const wanted = paths.length === 1 ? paths[0].slice(at.length) : undefined;
    const { extraction } = await startExtraction({ wanted }, source, { parsing: progress, progress, passwords });
    const members = new MemberPaths(at, depth === 0 && paths[0].startsWith(at + SHADOWED_SEPARATOR));
    await extraction.start(async (member) => {
      const path = members.next(member.name);
      progress();
      if (!left.has(path) && !containers.has(path)) return;
      try {
        await visit(await TeedSource.open(budget.admit(member, depth + 1), []), path, depth + 1);
      } catch (error) {
        failures.set(path, messageOf(error));
      }
      if (left.size === 0) await extraction.close();
    });
    await extraction.close();
    if (extraction.problem) failures.set(at, extraction.problem.message);
  }

  await visit(await read.source(), filePath, 0);
  await receiving;
  for (const path of left) {
    const failure = [path, ...containersAround(path).reverse()].map((one) => failures.get(one)).find(Boolean);
    await receive(path, failure ?? `${nameOf(filePath)} no longer holds it. Scan the folder again.`);
  }
}

/** The outermost first. */
function containersAround(path: string): string[] {
  const parts = path.split(MEMBER_SEPARATOR);
  return parts.slice(1).map((_, n) => parts.slice(0, n + 1).join(MEMBER_SEPARATOR));
}
