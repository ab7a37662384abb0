import { libarchiveWasm, type LibarchiveWasm } from 'libarchive-wasm';
import { indexOfBytes, type Chunks } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { needsPassword } from '../locked/problems.ts';
import { ExtractError } from '../types.ts';
import { notLoaded } from '../vendor.ts';

const WASM = new URL('../../../node_modules/libarchive-wasm/dist/libarchive.wasm', import.meta.url);
const READ_BYTES = 1 << 16;
const MOST_REWINDS = 16;
const REGULAR_FILE = 0o100000;
/** WebAssembly memory never shrinks, so an instance that grew past this is dropped. */
const KEPT_HEAP_BYTES = 1 << 26;

export interface HeldEntry {
  name: string;
  size: number;
  modified: number | undefined;
  encrypted: boolean;
}

let idle: LibarchiveWasm | undefined;

/**
 * The build never calls `setlocale` and does not export it, so libarchive would convert every name to ASCII, with stars
 * for other letters. It asks the C library for the character set by name, and we change that name in its memory,
 * where it is the tail of a longer string. So package.json pins the version.
 */
async function instantiate(): Promise<LibarchiveWasm> {
  const library = await libarchiveWasm({ locateFile: () => WASM.href });
  const constants = new Uint8Array(library.module.HEAP8.buffer, 0, 1 << 20);
  const at = indexOfBytes(constants, 'large ASCII\0');
  if (at < 0)
    throw notLoaded('The unpacker', new Error('This build of libarchive lacks the string that is to be changed.'));
  constants.set(new TextEncoder().encode('UTF-8'), at + 'large '.length);
  return library;
}

/** An archive in the memory of libarchive, read from first entry to last. Its errors carry libarchive's message. */
export class HeldArchive {
  readonly #library: LibarchiveWasm;
  readonly #allocated: number[] = [];
  readonly #output: number;
  #archive = 0;
  #input: [start: number, length: number] = [0, 0];
  #passed = 0;
  #rewinds = 0;
  #failed = false;

  private constructor(library: LibarchiveWasm) {
    this.#library = library;
    this.#output = this.#allocate(READ_BYTES);
  }

  /** `size` is that of all chunks together, if it is known. */
  static async open(chunks: Chunks, size: number | undefined): Promise<HeldArchive> {
    refuseLarge(size ?? 0);
    const reused = idle;
    idle = undefined;
    const archive = new HeldArchive(reused ?? (await instantiate()));
    await archive.#load(chunks, size);
    return archive;
  }

  async #load(chunks: Chunks, knownSize: number | undefined): Promise<void> {
    const library = this.#library;
    let size = knownSize ?? 0;
    const gathered: Uint8Array[] = [];
    if (knownSize === undefined) {
      for await (const chunk of chunks) {
        refuseLarge((size += chunk.length));
        gathered.push(new Uint8Array(chunk));
      }
    }
    const start = this.#allocate(size);
    let filled = 0;
    for await (const chunk of knownSize === undefined ? gathered : chunks) {
      const fitting = chunk.subarray(0, size - filled);
      library.module.HEAP8.set(fitting, start + filled);
      filled += fitting.length;
    }
    this.#input = [start, filled];
    this.#rewind();
  }

  #rewind(): void {
    if (this.#archive) this.#library.read_free(this.#archive);
    this.#archive = 0;
    this.#archive = this.#guard(() => this.#library.read_new_memory(...this.#input, undefined));
  }

  /** The whole archive. Valid until the next call. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.#library.module.HEAP8.buffer, ...this.#input);
  }

  /** The next file; none at the end. */
  next(): HeldEntry | undefined {
    const library = this.#library;
    for (let entry; (entry = this.#guard(() => this.#nextEntry()));) {
      if (library.entry_filetype(entry) !== REGULAR_FILE) continue;
      return {
        name: library.entry_pathname(entry) || 'unnamed',
        size: Number(library.entry_size(entry)),
        modified: 1000 * Number(library.entry_mtime(entry)) || undefined,
        encrypted: Boolean(library.entry_is_encrypted(entry)),
      };
    }
    return undefined;
  }

  /** libarchive gives up after a locked or broken entry, but can often pass it on a second go without reading it. */
  #nextEntry(): number {
    const library = this.#library;
    let entry = library.read_next_entry(this.#archive);
    if (!entry && library.error_string(this.#archive) && this.#rewinds++ < MOST_REWINDS) {
      this.#rewind();
      for (let n = 0; n <= this.#passed && (entry = library.read_next_entry(this.#archive)); n++);
    }
    const problem = entry ? '' : library.error_string(this.#archive);
    if (problem) throw new Error(problem);
    // It may also fail at a locked entry without a word, which looks like the end.
    if (!entry && !this.#passed && library.read_has_encrypted_entries(this.#archive) > 0) throw needsPassword();
    this.#passed++;
    return entry;
  }

  /** The content of the file that `next` gave last. */
  *content(): Generator<Uint8Array> {
    const library = this.#library;
    for (let length; (length = this.#guard(() => library.read_data(this.#archive, this.#output, READ_BYTES))) > 0;) {
      yield new Uint8Array(library.module.HEAP8.buffer, this.#output, length).slice();
    }
  }

  close(): void {
    const library = this.#library;
    if (this.#failed || library.module.HEAP8.length > KEPT_HEAP_BYTES) return;
    library.read_free(this.#archive);
    for (const pointer of this.#allocated) library.module._free(pointer);
    idle = library;
  }

  /** After a trap, as opposed to a reported error, the instance's memory cannot be trusted. */
  #guard<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      this.#failed ||= (error as Error).name !== 'Error';
      throw error;
    }
  }

  #allocate(size: number): number {
    const pointer = this.#library.module._malloc(size || 1);
    if (!pointer) throw new ExtractError('too-large', 'There is not enough memory to unpack it.');
    this.#allocated.push(pointer);
    return pointer;
  }
}

function refuseLarge(size: number): void {
  if (size <= LIMITS.heldArchiveBytes) return;
  const limit = `${LIMITS.heldArchiveBytes / 2 ** 30} GiB`;
  throw new ExtractError(
    'too-large',
    `It is past the limit of ${limit} for its kind. Unpack it into the folder to search it.`,
  );
}
