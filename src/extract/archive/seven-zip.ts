// 7-Zip's command, in WebAssembly, for locked 7z and RAR files, which libarchive cannot open. It is under the LGPL, so
// it is a file of its own. Its RAR decoder is unRAR's, which may not be used to make a program that packs RAR.
import type { FileSystem, SevenZipModule } from '7z-wasm';
import { loadLargeReader } from '../large-readers.ts';

type Factory = (options: object) => Promise<SevenZipModule>;
type Files = FileSystem & { getStream(descriptor: number): Parameters<FileSystem['close']>[0] };

export interface Listener {
  /** What it writes to its standard output. The bytes are valid only during the call. */
  output(bytes: Uint8Array): void;
  /** A line of its standard error. */
  message(line: string): void;
}

/** Thrown by a listener that has all it wants. */
export const ENOUGH = new Error('Enough');

const ARCHIVE = 'archive';
const OUTPUT = '/dev/output';

let loaded: { start: Factory; code: WebAssembly.Module } | undefined;

async function load(): Promise<NonNullable<typeof loaded>> {
  const { factory, wasmBinary } = await loadLargeReader<Factory>('7z');
  return { start: factory, code: await WebAssembly.compile(wasmBinary) };
}

/** Each run has an instance of its own, so none can leave a password or a fault to the next. */
export async function runSevenZip(
  archive: Uint8Array,
  command: string[],
  listener: Listener,
): Promise<'sound' | 'faulty' | 'crashed'> {
  const { start, code } = (loaded ??= await load());
  let interruption: { error: unknown } | undefined;
  const guarded =
    <T>(listen: (given: T) => void) =>
    (given: T): void => {
      try {
        listen(given);
      } catch (error) {
        interruption = { error };
        throw error;
      }
    };
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(code, imports));
  const program = await start({
    instantiateWasm,
    stdin: () => null,
    print() {},
    printErr: guarded((line: string) => listener.message(line)),
  });

  const files = program.FS as Files;
  files.createDataFile('/', ARCHIVE, archive, true, false, true);
  // Its own standard output hands over one byte a call.
  const output = guarded((bytes: Uint8Array) => listener.output(bytes));
  const device = files.makedev(99, 0);
  files.registerDevice(device, {
    write(_: unknown, heap: Int8Array, offset: number, length: number): number {
      output(new Uint8Array(heap.buffer, heap.byteOffset + offset, length));
      return length;
    },
  });
  files.mkdev(OUTPUT, 0o666, device);
  files.close(files.getStream(1));
  files.open(OUTPUT, 'w');

  try {
    return (program.callMain([...command, '-bsp0', '-sccUTF-8', ARCHIVE]) as unknown) === 0 ? 'sound' : 'faulty';
  } catch {
    // The build catches none of its own exceptions, which bad data or a wrong password may raise.
    if (interruption && interruption.error !== ENOUGH) throw interruption.error;
    return interruption ? 'sound' : 'crashed';
  }
}
