// Emscripten builds that few folders need. Each lies in `readers/` as a script and its WebAssembly, and is fetched on
// first use. The build takes the files, and the package's notices, from this table.
import { fetchAndKeep, notLoaded, vendorUrl } from './vendor.ts';

export interface LargeReader {
  /** As a sentence starts: "The reader for HEIC pictures". */
  title: string;
  package: string;
  /** Paths in the package. */
  script: string;
  wasm: string;
  /** The variable that holds the factory, if the script is no ES module. */
  factory?: string;
}

export const LARGE_READERS: Record<string, LargeReader> = {
  '7z': { title: 'The reader for locked archives', package: '7z-wasm', script: '7zz.es6.js', wasm: '7zz.wasm' },
  heif: {
    title: 'The reader for HEIC pictures',
    package: 'libheif-js',
    script: 'libheif-wasm/libheif.js',
    wasm: 'libheif-wasm/libheif.wasm',
    factory: 'libheif',
  },
};

export const readerFile = (name: string, extension: 'js' | 'wasm'): string => `readers/${name}.${extension}`;

export interface LoadedReader<Factory> {
  /** The script's default export, which takes `wasmBinary` among its options. */
  factory: Factory;
  wasmBinary: Uint8Array<ArrayBuffer>;
}

/** A failure is ours, and the file at hand is read again by a later scan. So let the error pass, or keep it as a cause. */
export async function loadLargeReader<Factory>(name: string): Promise<LoadedReader<Factory>> {
  const reader = LARGE_READERS[name];
  try {
    const { script, wasmBinary } = await (import.meta.env.SSR ? fromPackage(reader) : fromApp(name));
    return { factory: ((await import(/* @vite-ignore */ script)) as { default: Factory }).default, wasmBinary };
  } catch (cause) {
    throw notLoaded(reader.title, cause);
  }
}

interface Found {
  script: string;
  wasmBinary: Uint8Array<ArrayBuffer>;
}

async function fromApp(name: string): Promise<Found> {
  const script = readerFile(name, 'js');
  const [wasmBinary] = await Promise.all([fetchAndKeep(readerFile(name, 'wasm')), fetchAndKeep(script)]);
  return { script: vendorUrl(script), wasmBinary };
}

declare const process: { getBuiltinModule(name: 'fs'): { readFileSync(path: URL): Uint8Array } };

/** Node has no built app around it. */
async function fromPackage(reader: LargeReader): Promise<Found> {
  const here = import.meta.url;
  const urlOf = (path: string): URL => new URL(`../../node_modules/${reader.package}/${path}`, here);
  const wasmBinary = new Uint8Array(process.getBuiltinModule('fs').readFileSync(urlOf(reader.wasm)));
  return { script: urlOf(reader.script).href, wasmBinary };
}
